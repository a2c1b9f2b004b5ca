package dev.lineclear.launcher.live;

import dev.lineclear.blocksection.BlockSectionService;
import dev.lineclear.gateway.Gateway;
import dev.lineclear.interlocking.InterlockingService;
import dev.lineclear.register.TrainRegisterService;
import dev.lineclear.simulator.SimulatorService;

/** The five Spring Boot applications. Each one's name is its constant, in hyphenated words. */
public enum Service {
    BLOCK_SECTION_SERVICE(BlockSectionService.class),
    INTERLOCKING_SERVICE(InterlockingService.class),
    TRAIN_REGISTER_SERVICE(TrainRegisterService.class),
    GATEWAY(Gateway.class),
    SIMULATOR(SimulatorService.class);

    private final Class<?> application;

    Service(Class<?> application) {
        this.application = application;
    }

    public Class<?> application() {
        return application;
    }
}
