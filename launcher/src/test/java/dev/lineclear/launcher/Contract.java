package dev.lineclear.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.lineclear.runtime.json.Json;
import java.nio.file.Path;
import java.util.List;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A JSON Schema that the product publishes. */
public record Contract(Schema schema) {
    public static final Contract LAYOUT = of(Json.MAPPER.readTree(Path.of("../docs/layout.schema.json")));

    private static Contract of(JsonNode schema) {
        return new Contract(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(schema));
    }

    /** One from an OpenAPI or AsyncAPI document, whose components it may refer to. */
    public static Contract within(JsonNode document, JsonNode schema) {
        assertThat(schema.isObject()).as("the document has a schema for it").isTrue();
        ObjectNode whole = Json.MAPPER.createObjectNode().set("$defs", document.at("/components/schemas"));
        whole.putArray("allOf").add(schema);
        return of(Json.MAPPER.readTree(whole.toString().replace("#/components/schemas/", "#/$defs/")));
    }

    public static JsonNode yaml(String text) {
        return Json.MAPPER.valueToTree(new Yaml().load(text));
    }

    public List<String> mistakesIn(JsonNode value) {
        return schema.validate(value).stream().map(Object::toString).limit(5).toList();
    }

    public void holds(JsonNode value) {
        assertThat(mistakesIn(value)).as("%.600s", value).isEmpty();
    }
}
