package dev.lineclear.launcher;

import dev.lineclear.launcher.deploy.Deployment;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "deploy", description = "Write a layout's Compose file and Kubernetes manifests. It starts nothing.")
final class DeployCommand implements Callable<Integer> {
    @Parameters(paramLabel = "LAYOUT", description = "A layout file, or a bundled name.")
    String name;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write them in.")
    Path folder;

    @Mixin
    NewFiles files;

    @Mixin
    Output output;

    @Override
    public Integer call() {
        Deployment deployment = new Deployment(name);
        Map<Path, String> written = new TreeMap<>();
        deployment.files().forEach((file, text) -> written.put(folder.resolve(file), text));
        files.write(written);
        output.warn(deployment.warnings());
        output.result(
                Map.of("files", written.keySet().stream().map(Path::toString).toList()),
                out -> written.keySet().forEach(file -> out.println("Wrote " + file)));
        return Lineclear.OK;
    }
}
