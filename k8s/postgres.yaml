apiVersion: v1
kind: Service
metadata: {name: postgres}
spec:
  clusterIP: None
  selector: {app: postgres}
  ports: [{name: postgres, port: 5432}]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: postgres}
spec:
  replicas: 1
  serviceName: postgres
  selector: {matchLabels: {app: postgres}}
  template:
    metadata: {labels: {app: postgres}}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 999, fsGroup: 999}
      containers:
        - name: postgres
          image: postgres:17
          ports: [{name: postgres, containerPort: 5432}]
          env:
            - {name: PGDATA, value: "/var/lib/postgresql/data/register"}
            - {name: POSTGRES_DB, value: "lineclear"}
            - {name: POSTGRES_USER, value: "lineclear"}
            - {name: POSTGRES_PASSWORD, valueFrom: {secretKeyRef: {name: lineclear, key: database-password}}}
          startupProbe: {tcpSocket: {port: postgres}, periodSeconds: 5, failureThreshold: 60}
          livenessProbe: {tcpSocket: {port: postgres}}
          readinessProbe: {exec: {command: [pg_isready, -h, localhost, -U, lineclear]}}
          resources: {requests: {cpu: 250m, memory: 512Mi}, limits: {cpu: "1", memory: 512Mi}}
          securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
          volumeMounts: [{name: data, mountPath: /var/lib/postgresql/data}]
  volumeClaimTemplates:
    - metadata: {name: data}
      spec: {accessModes: [ReadWriteOnce], resources: {requests: {storage: 10Gi}}}
