package dev.lineclear.launcher.internal.drawing;

import dev.lineclear.launcher.internal.drawing.Polyline.Along;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import java.util.LinkedHashMap;
import java.util.Map;

/** Says what each symbol and colour means. */
final class Key {
    private static final int SYMBOL = 30;
    private static final int ROW = 24;
    private static final String RAIL = "M0 0h22";

    private Key() {}

    static Figure of(Layout layout, double width) {
        Map<String, String> symbols = new LinkedHashMap<>();
        String signal = TrackPlan.signalShape(new Along(new Point(10, 8), new Point(1, 0)));
        symbols.put("stop signal", Svg.path("post stop", signal));
        symbols.put("distant", Svg.path("post distant", signal));
        symbols.put("shunt signal", Svg.path("post shunt", signal));
        symbols.put("points", Svg.path("rail", RAIL) + Svg.path("switch", "M11 0h0"));
        symbols.put("place", Svg.path("rail", RAIL) + Svg.path("timing", "M11 0h0"));
        symbols.put("platform", Svg.path("band standing", RAIL) + Svg.path("rail", RAIL));
        symbols.put(
                "one way",
                Svg.path("rail", RAIL)
                        + Svg.path("arrow", TrackPlan.arrowhead(new Along(new Point(14, 0), new Point(1, 0)))));
        symbols.put("no track circuit", Svg.path("rail undetected", RAIL));
        layout.sections().stream()
                .map(Section::method)
                .map(Words::of)
                .forEach(method -> symbols.putIfAbsent(method, Svg.path("band " + method, RAIL)));
        StringBuilder svg = new StringBuilder();
        Point at = new Point(0, ROW / 2.0);
        for (Map.Entry<String, String> symbol : symbols.entrySet()) {
            double needed = SYMBOL + Font.NOTE.width(symbol.getKey()) + ROW;
            at = at.x() + needed > width ? new Point(0, at.y() + ROW) : at;
            svg.append(Svg.moved(at, symbol.getValue() + Font.NOTE.write(new Point(SYMBOL, 4), symbol.getKey())));
            at = new Point(at.x() + needed, at.y());
        }
        return new Figure(svg.toString(), width, at.y() + ROW / 2.0);
    }
}
