# kubectl create secret generic streaming-parser --from-literal=api-key=KEY
# kubectl apply -k deploy
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - kubernetes/parser.yaml
  - kubernetes/proxy.yaml
configMapGenerator:
  - name: streaming-parser-proxy
    files:
      - haproxy.cfg
images:
  # Where you pushed the image that the Dockerfile builds.
  - name: streaming-parser
    newName: streaming-parser
    newTag: latest
