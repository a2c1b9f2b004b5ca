apiVersion: v1
kind: Service
metadata: {name: simulator}
spec:
  clusterIP: None
  selector: {app: simulator}
  ports: [{name: http, port: 8080}]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: simulator}
spec:
  replicas: 1
  serviceName: simulator
  selector: {matchLabels: {app: simulator}}
  template:
    metadata: {labels: {app: simulator}}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001}
      containers:
        - name: lineclear
          image: lineclear
          imagePullPolicy: IfNotPresent
          args: [service, simulator]
          ports: [{name: http, containerPort: 8080}]
          envFrom: [{configMapRef: {name: settings}}]
          env:
            - {name: LINECLEAR_SECRET, valueFrom: {secretKeyRef: {name: lineclear, key: secret}}}
          startupProbe: {httpGet: {path: /actuator/health/liveness, port: http}, periodSeconds: 5, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /actuator/health/liveness, port: http}, timeoutSeconds: 5}
          readinessProbe: {httpGet: {path: /actuator/health, port: http}, periodSeconds: 5, timeoutSeconds: 5}
          resources: {requests: {cpu: 100m, memory: 768Mi}, limits: {cpu: "1", memory: 768Mi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata: {name: register}
spec:
  clusterIP: None
  selector: {app: register}
  ports: [{name: http, port: 8080}]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: register}
spec:
  replicas: 1
  serviceName: register
  selector: {matchLabels: {app: register}}
  template:
    metadata: {labels: {app: register}}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001}
      containers:
        - name: lineclear
          image: lineclear
          imagePullPolicy: IfNotPresent
          args: [service, train-register-service]
          ports: [{name: http, containerPort: 8080}]
          envFrom: [{configMapRef: {name: settings}}]
          env:
            - {name: SPRING_DATASOURCE_URL, value: "jdbc:postgresql://postgres:5432/lineclear"}
            - {name: SPRING_DATASOURCE_USERNAME, value: "lineclear"}
            - {name: LINECLEAR_SECRET, valueFrom: {secretKeyRef: {name: lineclear, key: secret}}}
            - {name: SPRING_DATASOURCE_PASSWORD, valueFrom: {secretKeyRef: {name: lineclear, key: database-password}}}
          startupProbe: {httpGet: {path: /actuator/health/liveness, port: http}, periodSeconds: 5, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /actuator/health/liveness, port: http}, timeoutSeconds: 5}
          readinessProbe: {httpGet: {path: /actuator/health, port: http}, periodSeconds: 5, timeoutSeconds: 5}
          resources: {requests: {cpu: 100m, memory: 768Mi}, limits: {cpu: "1", memory: 768Mi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata: {name: gateway}
spec:
  selector: {app: gateway}
  ports: [{name: http, port: 8080}]
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: gateway}
spec:
  replicas: 2
  selector: {matchLabels: {app: gateway}}
  template:
    metadata: {labels: {app: gateway}}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001}
      containers:
        - name: lineclear
          image: lineclear
          imagePullPolicy: IfNotPresent
          args: [service, gateway]
          ports: [{name: http, containerPort: 8080}]
          envFrom: [{configMapRef: {name: settings}}]
          env:
            - {name: LINECLEAR_REGISTER_URL, value: "http://register:8080"}
            - {name: LINECLEAR_SIMULATOR_URL, value: "http://simulator:8080"}
            - {name: LINECLEAR_SECRET, valueFrom: {secretKeyRef: {name: lineclear, key: secret}}}
          startupProbe: {httpGet: {path: /actuator/health/liveness, port: http}, periodSeconds: 5, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /actuator/health/liveness, port: http}, timeoutSeconds: 5}
          readinessProbe: {httpGet: {path: /actuator/health, port: http}, periodSeconds: 5, timeoutSeconds: 5}
          resources: {requests: {cpu: 100m, memory: 768Mi}, limits: {cpu: "1", memory: 768Mi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: scratch, emptyDir: {}}
