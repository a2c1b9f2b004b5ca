# Written by `lineclear deploy`. It needs a Secret called lineclear; see docs/operating/deploying.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [kafka.yaml, postgres.yaml, boxes.yaml, services.yaml]
images:
  - {name: lineclear, newTag: latest}
configMapGenerator:
  - name: settings
    literals:
      - LINECLEAR_LAYOUT=three-boxes
      - SERVER_ADDRESS=0.0.0.0
      - SERVER_PORT=8080
      - SPRING_KAFKA_BOOTSTRAP_SERVERS=kafka:9092
