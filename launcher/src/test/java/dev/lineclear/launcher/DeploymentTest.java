package dev.lineclear.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import dev.lineclear.launcher.deploy.Deployment;
import dev.lineclear.model.layout.file.LayoutFiles;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

class DeploymentTest {
    /** The model would otherwise keep a field that Kubernetes does not have. */
    private static final ObjectMapper STRICT = new ObjectMapper()
            .setAnnotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            });

    private static List<HasMetadata> parse(String manifest) {
        List<HasMetadata> objects = new ArrayList<>();
        for (Object document : new Yaml().loadAll(manifest)) {
            Map<?, ?> fields = (Map<?, ?>) document;
            Class<? extends HasMetadata> kind = switch (fields.get("apiVersion") + " " + fields.get("kind")) {
                case "v1 Service" -> Service.class;
                case "apps/v1 StatefulSet" -> StatefulSet.class;
                case "apps/v1 Deployment" -> io.fabric8.kubernetes.api.model.apps.Deployment.class;
                default -> throw new AssertionError("an unexpected kind: " + document);
            };
            objects.add(STRICT.convertValue(document, kind));
        }
        return objects;
    }

    /** Checks each manifest that the kustomization names, and gives the names of its workloads. */
    private static List<String> workloads(Map<String, String> files) {
        List<String> names = new ArrayList<>();
        for (JsonNode resource :
                Contract.yaml(files.get("k8s/kustomization.yaml")).path("resources")) {
            for (HasMetadata object : parse(files.get("k8s/" + resource.asString()))) {
                String name = object.getMetadata().getName();
                assertThat(name).matches("[a-z]([-a-z0-9]{0,50}[a-z0-9])?");
                if (object instanceof StatefulSet set) {
                    assertThat(set.getSpec().getReplicas()).isOne();
                    assertThat(set.getSpec().getServiceName()).isEqualTo(name);
                    assertSound(set.getSpec().getTemplate());
                    names.add(name);
                } else if (object instanceof io.fabric8.kubernetes.api.model.apps.Deployment copies) {
                    assertSound(copies.getSpec().getTemplate());
                    names.add(name);
                }
            }
        }
        return names;
    }

    private static void assertSound(PodTemplateSpec pod) {
        Container container = pod.getSpec().getContainers().get(0);
        assertThat(pod.getSpec().getSecurityContext().getRunAsNonRoot()).isTrue();
        assertThat(container.getLivenessProbe()).isNotNull();
        assertThat(container.getReadinessProbe()).isNotNull();
        assertThat(container.getResources().getLimits()).containsKeys("cpu", "memory");
        assertThat(container.getEnv())
                .filteredOn(variable -> variable.getName().matches(".*(SECRET|PASSWORD)"))
                .allSatisfy(variable -> assertThat(
                                variable.getValueFrom().getSecretKeyRef().getName())
                        .isEqualTo("lineclear"));
    }

    @Test
    void theFilesInTheRepositoryAreWhatTheCommandWrites() {
        assertThat(new Deployment("three-boxes").files())
                .isNotEmpty()
                .allSatisfy((name, text) -> assertThat(Path.of("..", name)).hasContent(text));
    }

    @Test
    void theManifestsFitTheKubernetesModel() {
        Map<String, String> files = new Deployment("three-boxes").files();
        assertThat(workloads(files)).hasSize(11).contains("box-a-block", "box-c-interlocking", "gateway");
        assertThatThrownBy(() -> parse(files.get("k8s/boxes.yaml").replace("livenessProbe", "livenesProbe")))
                .hasMessageContaining("livenesProbe");
    }

    @Test
    void aLayoutOfOnesOwnIsMountedAndItsBoxesGetHostNames(@TempDir Path folder) throws IOException {
        String text = LayoutFiles.source("three-boxes").text().replace("id: b\n", "id: " + "b".repeat(40) + "\n");
        Map<String, String> files = new Deployment(
                        Files.writeString(folder.resolve("own.yaml"), text).toString())
                .files();
        assertThat(files).containsEntry("k8s/railway/layout.yaml", text);
        assertThat(workloads(files)).hasSize(11).doesNotHaveDuplicates();
        assertThat(Contract.yaml(files.get("k8s/kustomization.yaml"))
                        .at("/configMapGenerator/1/files/0")
                        .asString())
                .isEqualTo("railway/layout.yaml");
        JsonNode gateway = Contract.yaml(files.get("docker-compose.yml")).at("/services/gateway");
        assertThat(gateway.at("/volumes/0").asString()).isEqualTo("./k8s/railway:/railway:ro");
        assertThat(gateway.at("/environment/LINECLEAR_LAYOUT").asString()).isEqualTo("/railway/layout.yaml");
    }

    @ParameterizedTest
    @CsvSource({"200,", "260, kubectl apply --server-side", "1100, put them on a volume"})
    void aLayoutThatIsTooLargeForKubectlGetsAWarning(int kilobytes, String remedy, @TempDir Path folder)
            throws IOException {
        String text = LayoutFiles.source("three-boxes").text() + ("# " + "\u0175".repeat(510) + "\n").repeat(kilobytes);
        List<String> warnings = new Deployment(
                        Files.writeString(folder.resolve("own.yaml"), text).toString())
                .warnings();
        assertThat(warnings).hasSize(remedy == null ? 0 : 1).allMatch(warning -> warning.contains(remedy));
    }
}
