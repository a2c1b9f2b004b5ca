package dev.lineclear.gateway.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lineclear.gateway.Gateway;
import dev.lineclear.gateway.Problem;
import dev.lineclear.runtime.json.Json;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.Stream;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.security.web.firewall.RequestRejectedHandler;

/** Gives a problem document for a request that is refused before it reaches a route. */
@Configuration(proxyBeanMethods = false)
class ServerProblems {
    private static final class Report extends ErrorReportValve {
        @Override
        protected void report(Request request, Response response, @Nullable Throwable failure) {
            HttpStatus status = HttpStatus.resolve(response.getStatus());
            if (status == null || !status.isError() || response.getContentWritten() > 0) {
                return;
            }
            try {
                response.setContentType(org.springframework.http.MediaType.APPLICATION_PROBLEM_JSON_VALUE);
                response.setCharacterEncoding(UTF_8);
                Writer out = response.getReporter();
                if (out != null) {
                    out.write(Json.write(new Problem(status, detail(status, failure)).document()));
                    response.finishResponse();
                }
            } catch (IOException | IllegalStateException gone) {
                // Nobody is left to tell.
            }
        }

        private static String detail(HttpStatus status, @Nullable Throwable failure) {
            if (status != HttpStatus.BAD_REQUEST) {
                return status == HttpStatus.INTERNAL_SERVER_ERROR
                        ? "the gateway failed; its log says why"
                        : "the gateway does not serve this request; " + Gateway.API
                                + "/openapi.json lists those that it does";
            }
            return failure != null && String.valueOf(failure.getMessage()).contains("too large")
                    ? "the URL and the headers together may be up to 8 KB"
                    : "the URL or a header is malformed; a character such as | or { must be percent-encoded";
        }
    }

    /** The host adds its own page of HTML only if it has no valve of the class that it is told to use. */
    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> problemReport() {
        return server -> server.addContextCustomizers(context -> {
            StandardHost host = (StandardHost) context.getParent();
            Stream.of(host.getPipeline().getValves())
                    .filter(ErrorReportValve.class::isInstance)
                    .forEach(host.getPipeline()::removeValve);
            host.setErrorReportValveClass(Report.class.getName());
            host.getPipeline().addValve(new Report());
        });
    }

    @Bean
    RequestRejectedHandler rejectedRequests() {
        return (request, response, why) -> new Problem(
                        HttpStatus.BAD_REQUEST,
                        "the request is malformed; its path may not hold //, .., a semicolon or an encoded slash, and its method and headers must be ordinary ones")
                .writeTo(response);
    }
}
