# Written by `lineclear deploy`. It needs a Secret called lineclear; see docs/operating/deploying.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [kafka.yaml, postgres.yaml, boxes.yaml, services.yaml]
images:
  - {name: lineclear, newTag: latest}
configMapGenerator:
  - name: settings
    literals:
      @common@
  @railway@
