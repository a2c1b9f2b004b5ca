package dev.lineclear.launcher;

import dev.lineclear.runtime.json.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import tools.jackson.databind.JsonNode;

/** A finished run of the command, in this process. */
public record Ran(int status, String out, String err) {
    public static Ran lineclear(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Lineclear.execute(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Ran(status, out.toString(), err.toString());
    }

    public JsonNode json() {
        return Json.MAPPER.readTree(out);
    }
}
