package dev.lineclear.gateway;

import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Serves Preact and htm from their jars, so that the pages need no Node and no outside host. */
@Configuration(proxyBeanMethods = false)
class PageLibraries implements WebMvcConfigurer {
    @Override
    public void addResourceHandlers(ResourceHandlerRegistry registry) {
        registry.addResourceHandler("/lib/**")
                .addResourceLocations(
                        "classpath:/META-INF/resources/webjars/preact/10.27.2/dist/",
                        "classpath:/META-INF/resources/_static/htm/3.1.1/dist/");
    }
}
