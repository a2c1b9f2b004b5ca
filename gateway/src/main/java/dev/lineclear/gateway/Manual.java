package dev.lineclear.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swagger.v3.oas.annotations.Hidden;
import java.io.IOException;
import java.util.List;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.node.Link;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Serves the manual as web pages, so that a hint can link to it with no other host. Its pictures are served as they are. */
@Hidden
@RestController
class Manual {
    private static final List<Extension> EXTENSIONS =
            List.of(TablesExtension.create(), HeadingAnchorExtension.create());
    private static final String PAGE = """
            <!doctype html>
            <html lang="en-GB"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Lineclear manual</title><link rel="icon" href="%1$sicon.svg">
            <link rel="stylesheet" href="%1$scss/lineclear.css"><link rel="stylesheet" href="%1$scss/manual.css"></head>
            <body><main class="manual"><p><a href="%1$smanual/README.md">Contents</a></p>%2$s</main></body></html>""";

    @GetMapping(path = "/manual/README.md", produces = MediaType.TEXT_HTML_VALUE)
    String contents() throws IOException {
        return render("README.md", "../");
    }

    @GetMapping(path = "/manual/{part:[a-z-]+}/{name:[a-z0-9-]+}.md", produces = MediaType.TEXT_HTML_VALUE)
    String page(@PathVariable String part, @PathVariable String name) throws IOException {
        return render(part + "/" + name + ".md", "../../");
    }

    private static String render(String path, String root) throws IOException {
        ClassPathResource source = new ClassPathResource("static/manual/" + path);
        if (!source.exists()) {
            throw new Problem(HttpStatus.NOT_FOUND, "the manual has no such page; /manual/README.md lists them");
        }
        return PAGE.formatted(
                root,
                HtmlRenderer.builder()
                        .extensions(EXTENSIONS)
                        // The source and the scenarios, which lie outside the manual, are not served.
                        .attributeProviderFactory(context -> (node, tag, attributes) -> {
                            if (node instanceof Link link
                                    && link.getDestination().startsWith(root)) {
                                attributes.remove("href");
                            }
                        })
                        .build()
                        .render(Parser.builder()
                                .extensions(EXTENSIONS)
                                .build()
                                .parse(source.getContentAsString(UTF_8))));
    }
}
