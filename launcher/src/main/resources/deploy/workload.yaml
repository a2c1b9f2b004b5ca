apiVersion: v1
kind: Service
metadata: {name: @name@}
spec:
  @headless@
  selector: {app: @name@}
  ports: [{name: http, port: 8080}]
---
apiVersion: apps/v1
kind: @kind@
metadata: {name: @name@}
spec:
  @copies@
  selector: {matchLabels: {app: @name@}}
  template:
    metadata: {labels: {app: @name@}}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001}
      containers:
        - name: lineclear
          image: lineclear
          imagePullPolicy: IfNotPresent
          args: [service, @service@]
          ports: [{name: http, containerPort: 8080}]
          envFrom: [{configMapRef: {name: settings}}]
          env:
            @settings@
          startupProbe: {httpGet: {path: /actuator/health/liveness, port: http}, periodSeconds: 5, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /actuator/health/liveness, port: http}, timeoutSeconds: 5}
          readinessProbe: {httpGet: {path: /actuator/health, port: http}, periodSeconds: 5, timeoutSeconds: 5}
          resources: {requests: {cpu: 100m, memory: @megabytes@Mi}, limits: {cpu: "1", memory: @megabytes@Mi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
            @mounts@
      volumes:
        - {name: scratch, emptyDir: {}}
        @volumes@
