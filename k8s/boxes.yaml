apiVersion: v1
kind: Service
metadata: {name: box-c-block}
spec:
  clusterIP: None
  selector: {app: box-c-block}
  ports: [{name: http, port: 8080}]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: box-c-block}
spec:
  replicas: 1
  serviceName: box-c-block
  selector: {matchLabels: {app: box-c-block}}
  template:
    metadata: {labels: {app: box-c-block}}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001}
      containers:
        - name: lineclear
          image: lineclear
          imagePullPolicy: IfNotPresent
          args: [service, block-section-service]
          ports: [{name: http, containerPort: 8080}]
          envFrom: [{configMapRef: {name: settings}}]
          env:
            - {name: LINECLEAR_BOXES, value: "c"}
          startupProbe: {httpGet: {path: /actuator/health/liveness, port: http}, periodSeconds: 5, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /actuator/health/liveness, port: http}, timeoutSeconds: 5}
          readinessProbe: {httpGet: {path: /actuator/health, port: http}, periodSeconds: 5, timeoutSeconds: 5}
          resources: {requests: {cpu: 100m, memory: 384Mi}, limits: {cpu: "1", memory: 384Mi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata: {name: box-c-interlocking}
spec:
  clusterIP: None
  selector: {app: box-c-interlocking}
  ports: [{name: http, port: 8080}]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: box-c-interlocking}
spec:
  replicas: 1
  serviceName: box-c-interlocking
  selector: {matchLabels: {app: box-c-interlocking}}
  template:
    metadata: {labels: {app: box-c-interlocking}}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001}
      containers:
        - name: lineclear
          image: lineclear
          imagePullPolicy: IfNotPresent
          args: [service, interlocking-service]
          ports: [{name: http, containerPort: 8080}]
          envFrom: [{configMapRef: {name: settings}}]
          env:
            - {name: LINECLEAR_BOXES, value: "c"}
          startupProbe: {httpGet: {path: /actuator/health/liveness, port: http}, periodSeconds: 5, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /actuator/health/liveness, port: http}, timeoutSeconds: 5}
          readinessProbe: {httpGet: {path: /actuator/health, port: http}, periodSeconds: 5, timeoutSeconds: 5}
          resources: {requests: {cpu: 100m, memory: 384Mi}, limits: {cpu: "1", memory: 384Mi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata: {name: box-b-block}
spec:
  clusterIP: None
  selector: {app: box-b-block}
  ports: [{name: http, port: 8080}]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: box-b-block}
spec:
  replicas: 1
  serviceName: box-b-block
  selector: {matchLabels: {app: box-b-block}}
  template:
    metadata: {labels: {app: box-b-block}}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001}
      containers:
        - name: lineclear
          image: lineclear
          imagePullPolicy: IfNotPresent
          args: [service, block-section-service]
          ports: [{name: http, containerPort: 8080}]
          envFrom: [{configMapRef: {name: settings}}]
          env:
            - {name: LINECLEAR_BOXES, value: "b"}
          startupProbe: {httpGet: {path: /actuator/health/liveness, port: http}, periodSeconds: 5, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /actuator/health/liveness, port: http}, timeoutSeconds: 5}
          readinessProbe: {httpGet: {path: /actuator/health, port: http}, periodSeconds: 5, timeoutSeconds: 5}
          resources: {requests: {cpu: 100m, memory: 384Mi}, limits: {cpu: "1", memory: 384Mi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata: {name: box-b-interlocking}
spec:
  clusterIP: None
  selector: {app: box-b-interlocking}
  ports: [{name: http, port: 8080}]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: box-b-interlocking}
spec:
  replicas: 1
  serviceName: box-b-interlocking
  selector: {matchLabels: {app: box-b-interlocking}}
  template:
    metadata: {labels: {app: box-b-interlocking}}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001}
      containers:
        - name: lineclear
          image: lineclear
          imagePullPolicy: IfNotPresent
          args: [service, interlocking-service]
          ports: [{name: http, containerPort: 8080}]
          envFrom: [{configMapRef: {name: settings}}]
          env:
            - {name: LINECLEAR_BOXES, value: "b"}
          startupProbe: {httpGet: {path: /actuator/health/liveness, port: http}, periodSeconds: 5, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /actuator/health/liveness, port: http}, timeoutSeconds: 5}
          readinessProbe: {httpGet: {path: /actuator/health, port: http}, periodSeconds: 5, timeoutSeconds: 5}
          resources: {requests: {cpu: 100m, memory: 384Mi}, limits: {cpu: "1", memory: 384Mi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata: {name: box-a-block}
spec:
  clusterIP: None
  selector: {app: box-a-block}
  ports: [{name: http, port: 8080}]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: box-a-block}
spec:
  replicas: 1
  serviceName: box-a-block
  selector: {matchLabels: {app: box-a-block}}
  template:
    metadata: {labels: {app: box-a-block}}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001}
      containers:
        - name: lineclear
          image: lineclear
          imagePullPolicy: IfNotPresent
          args: [service, block-section-service]
          ports: [{name: http, containerPort: 8080}]
          envFrom: [{configMapRef: {name: settings}}]
          env:
            - {name: LINECLEAR_BOXES, value: "a"}
          startupProbe: {httpGet: {path: /actuator/health/liveness, port: http}, periodSeconds: 5, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /actuator/health/liveness, port: http}, timeoutSeconds: 5}
          readinessProbe: {httpGet: {path: /actuator/health, port: http}, periodSeconds: 5, timeoutSeconds: 5}
          resources: {requests: {cpu: 100m, memory: 384Mi}, limits: {cpu: "1", memory: 384Mi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata: {name: box-a-interlocking}
spec:
  clusterIP: None
  selector: {app: box-a-interlocking}
  ports: [{name: http, port: 8080}]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: box-a-interlocking}
spec:
  replicas: 1
  serviceName: box-a-interlocking
  selector: {matchLabels: {app: box-a-interlocking}}
  template:
    metadata: {labels: {app: box-a-interlocking}}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001}
      containers:
        - name: lineclear
          image: lineclear
          imagePullPolicy: IfNotPresent
          args: [service, interlocking-service]
          ports: [{name: http, containerPort: 8080}]
          envFrom: [{configMapRef: {name: settings}}]
          env:
            - {name: LINECLEAR_BOXES, value: "a"}
          startupProbe: {httpGet: {path: /actuator/health/liveness, port: http}, periodSeconds: 5, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /actuator/health/liveness, port: http}, timeoutSeconds: 5}
          readinessProbe: {httpGet: {path: /actuator/health, port: http}, periodSeconds: 5, timeoutSeconds: 5}
          resources: {requests: {cpu: 100m, memory: 384Mi}, limits: {cpu: "1", memory: 384Mi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: scratch, emptyDir: {}}
