package dev.lineclear.gateway.rest;

import dev.lineclear.gateway.Problem;
import dev.lineclear.model.BadInput;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** Answers every failure with a problem document. */
@RestControllerAdvice
class ProblemAnswers {
    @ExceptionHandler(Exception.class)
    void answer(Exception failure, HttpServletResponse response) throws IOException {
        if (failure instanceof org.springframework.web.ErrorResponse known) {
            known.getHeaders().forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
        }
        if (response.isCommitted()) {
            // Breaking the connection is the only way left to say that an export is not whole.
            throw new IOException("the answer was cut short", failure);
        }
        Problem.of(
                        failure instanceof org.apache.tomcat.util.http.InvalidParameterException
                                ? new BadInput("the query string is malformed")
                                : failure)
                .writeTo(response);
    }
}
