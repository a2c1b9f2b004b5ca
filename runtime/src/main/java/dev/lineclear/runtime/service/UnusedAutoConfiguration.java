package dev.lineclear.runtime.service;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;
import org.springframework.context.EnvironmentAware;
import org.springframework.core.env.Environment;

/**
 * Turns off the Spring auto-configuration that a service does not use. The services can share one class path, so each
 * names under {@code lineclear.unused} the libraries it must not start.
 */
public final class UnusedAutoConfiguration implements AutoConfigurationImportFilter, EnvironmentAware {
    private List<String> unused = List.of();

    @Override
    public void setEnvironment(Environment environment) {
        unused = List.of(environment.getProperty("lineclear.unused", String[].class, new String[0]));
    }

    @Override
    public boolean[] match(@Nullable String[] candidates, AutoConfigurationMetadata metadata) {
        boolean[] wanted = new boolean[candidates.length];
        for (int i = 0; i < candidates.length; i++) {
            String name = candidates[i];
            wanted[i] = name == null || unused.stream().noneMatch(library -> name.contains("." + library + "."));
        }
        return wanted;
    }
}
