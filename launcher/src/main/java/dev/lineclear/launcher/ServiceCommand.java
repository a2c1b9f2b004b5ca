package dev.lineclear.launcher;

import dev.lineclear.launcher.live.BoxProcess;
import dev.lineclear.launcher.live.Logging;
import dev.lineclear.launcher.live.Service;
import dev.lineclear.model.Words;
import dev.lineclear.runtime.service.Services;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = ServiceCommand.NAME,
        description = "Run one service as a process of its own, on a Kafka that is already there.")
final class ServiceCommand implements Callable<Integer> {
    static final String NAME = "service";

    @Parameters(
            index = "0",
            paramLabel = "NAME",
            description = "block-section-service, interlocking-service, train-register-service, gateway or simulator.")
    String name;

    @Parameters(index = "1..*", paramLabel = "SETTING", description = "Spring settings, such as --lineclear.boxes=a.")
    List<String> settings = new ArrayList<>();

    @Option(names = BoxProcess.WITH_PARENT, hidden = true)
    boolean withParent;

    @Override
    public Integer call() throws InterruptedException {
        Service service = Words.parse(Service.class, "service", name);
        if (withParent) {
            BoxProcess.exitWithParent();
        }
        Logging.toConsole();
        BlockingQueue<String> stopped = new LinkedBlockingQueue<>();
        Services.start(service.application(), Words.of(service), stopped::add, settings.toArray(String[]::new));
        throw new Stopped(stopped.take());
    }
}
