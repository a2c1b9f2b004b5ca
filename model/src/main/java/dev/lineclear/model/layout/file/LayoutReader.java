package dev.lineclear.model.layout.file;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BellCode;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.BellCodes;
import dev.lineclear.model.layout.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Turns a layout file into a checked {@link Layout}. */
public final class LayoutReader {
    public static final int FORMAT = 1;
    private static final int MAX_NESTING = 20;
    private static final int MAX_ALIASES = 50;
    static final int MAX_BOXES = 20_000;
    private static final int MAX_VALUES = 400_000;
    private static final List<String> KEYS = List.of(
            "format",
            "name",
            "bells",
            "lines",
            "boxes",
            "tracks",
            "boundaries",
            "points",
            "signals",
            "sections",
            "routes",
            "instructions",
            "places");

    private final Draft draft;
    private final boolean runThrough;
    private boolean hasLinesEndToEnd;
    private boolean declared;
    private String name;
    private BellCodes bells = new BellCodes(Map.of());

    private LayoutReader(TextFile file, boolean runThrough) {
        this.runThrough = runThrough;
        draft = new Draft(new MistakeCollector(file.name()));
        name = file.name();
    }

    /**
     * Reads, derives and checks.
     *
     * @throws LayoutMistakes with everything that is wrong
     */
    public static Layout read(TextFile file) {
        LayoutReader reader = new LayoutReader(file, false);
        Node root = reader.parse(file);
        try {
            return reader.read(root);
        } catch (LayoutMistakes mistakes) {
            // Two lines that meet at a joint each bring a home signal. Where those cannot stand, the lines run through.
            if (reader.hasLinesEndToEnd) {
                return new LayoutReader(file, true).read(root);
            }
            throw mistakes;
        }
    }

    private Layout read(Node root) {
        Fields.read(root, "a layout", KEYS, draft.mistakes, this::declare);
        if (!declared) {
            throw draft.mistakes.failure();
        }
        return LayoutDerivation.of(draft, name, bells);
    }

    private Node parse(TextFile file) {
        file.checkLineLengths();
        LoaderOptions limits = new LoaderOptions();
        limits.setCodePointLimit(TextFile.MAX_BYTES);
        limits.setNestingDepthLimit(MAX_NESTING);
        limits.setMaxAliasesForCollections(MAX_ALIASES);
        try {
            Node root = new Composer(
                            new ParserImpl(new StreamReader(file.text()), limits) {
                                private int values;

                                @Override
                                public Event getEvent() {
                                    Event next = super.getEvent();
                                    if (++values > MAX_VALUES) {
                                        throw file.mistake(
                                                next.getStartMark().getLine() + 1,
                                                "a layout may have up to " + MAX_VALUES + " keys and values");
                                    }
                                    return next;
                                }
                            },
                            new Resolver(),
                            limits)
                    .getSingleNode();
            if (root != null) {
                return root;
            }
            draft.mistakes.add(1, "the file is empty");
        } catch (MarkedYAMLException e) {
            String context = e.getContextMark() == null
                    ? ""
                    : " (" + e.getContext() + " from line "
                            + (e.getContextMark().getLine() + 1) + ")";
            draft.mistakes.add(e.getProblemMark().getLine() + 1, "this is not YAML: " + e.getProblem() + context);
        } catch (YAMLException e) {
            draft.mistakes.add(1, "this cannot be read as YAML: " + e.getMessage());
        }
        throw draft.mistakes.failure();
    }

    private void declare(Fields layout) {
        if (!layout.has("format")) {
            layout.fault("format", "a layout needs 'format:', which is " + FORMAT);
        }
        int format =
                layout.optional("format", Fields.whole(1, Integer.MAX_VALUE)).orElse(FORMAT);
        if (format > FORMAT) {
            layout.fault(
                    "format", "this is layout format " + format + ", and this Lineclear reads up to format " + FORMAT);
            return;
        }
        name = layout.optional("name", String::valueOf).orElse(name);
        layout.each(
                "bells",
                "the bell table",
                Arrays.stream(BellCodes.Signal.values()).map(Words::of).toList(),
                this::declareBells);
        List<LineOfRoute> lines = new ArrayList<>();
        layout.each("lines", "a line", LineReader.KEYS, line -> lines.add(LineReader.read(line, draft.mistakes)));
        List<LineOfRoute> joined = LineOfRoute.joinedEndToEnd(lines);
        hasLinesEndToEnd = joined.size() < lines.size();
        ShortForm.declare(runThrough ? joined : lines, draft);
        GraphReader.declare(layout, draft);
        int boxes = draft.boxes.all().size();
        if (boxes > MAX_BOXES || (boxes == 0 && draft.mistakes.count() == 0)) {
            throw new BadInput("a layout needs from 1 to " + MAX_BOXES + " boxes, under 'lines:' or 'boxes:'");
        }
        declared = true;
    }

    private void declareBells(Fields table) {
        Map<BellCodes.Signal, BellCode> changes = new EnumMap<>(BellCodes.Signal.class);
        for (BellCodes.Signal signal : BellCodes.Signal.values()) {
            table.optional(Words.of(signal), BellCode::new).ifPresent(code -> changes.put(signal, code));
        }
        bells = new BellCodes(changes);
    }
}
