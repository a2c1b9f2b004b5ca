package dev.lineclear.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lineclear.runtime.json.Digest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Serves Preact and htm from their jars, so that the pages need no Node and no outside host. */
@Configuration(proxyBeanMethods = false)
public class PageLibraries implements WebMvcConfigurer {
    private static final Pattern IMPORT_MAP = Pattern.compile("(?s)<script type=\"importmap\">(.*?)</script>");

    /** An import map must be written in the page itself, so the page's security policy allows it by its hash. */
    public static String importMapHash() {
        try {
            String page = new org.springframework.core.io.ClassPathResource("static/index.html")
                    .getContentAsString(UTF_8)
                    .replace("\r\n", "\n");
            String map =
                    IMPORT_MAP.matcher(page).results().findFirst().orElseThrow().group(1);
            return "sha256-" + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Digest.of(map)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void addResourceHandlers(ResourceHandlerRegistry registry) {
        registry.addResourceHandler("/lib/**")
                .addResourceLocations(
                        "classpath:/META-INF/resources/webjars/preact/10.27.2/dist/",
                        "classpath:/META-INF/resources/webjars/preact/10.27.2/hooks/dist/",
                        "classpath:/META-INF/resources/_static/htm/3.1.1/dist/");
    }
}
