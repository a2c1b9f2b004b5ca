package dev.lineclear.model.layout.file;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Direction;
import java.util.List;

/** Lays a whole line of the short form: its stations, the links between them, and whatever is at its two ends. */
final class LineOfRoute {
    private final String id;
    private final List<Station> stations;
    private final List<Link> links;
    private final Draft draft;
    private final int downSign;

    /** The stations are in the order that a Down train meets them, and each link follows its station. */
    LineOfRoute(String id, List<Station> stations, List<Link> links, Draft draft) {
        this.id = id;
        this.stations = stations;
        this.links = links;
        this.draft = draft;
        downSign = stations.get(1).at().metres() > stations.get(0).at().metres() ? 1 : -1;
    }

    void lay() {
        for (int i = 0; i < stations.size(); i++) {
            try {
                if (i > 0) {
                    layLink(stations.get(i - 1), stations.get(i), links.get(i - 1));
                }
                layStation(i);
            } catch (BadInput e) {
                draft.mistakes.add(
                        stations.get(i).fileLine(), "box " + stations.get(i).id() + " " + e.reason());
            }
        }
    }

    private void layLink(Station before, Station station, Link link) {
        double apart = (station.at().metres() - before.at().metres()) * downSign;
        double reach = before.reachMetres(link) + station.reachMetres(link);
        if (apart < 0) {
            throw new BadInput("at " + station.at() + " is out of order: mileages " + (downSign > 0 ? "rise" : "fall")
                    + " along this line, and " + before.id() + " is at " + before.at());
        }
        if (apart < reach + LinkTrack.leastMetres(link)) {
            throw new BadInput("is " + Math.round(apart) + " m from " + before.id() + ", and their signals need "
                    + Math.round(reach + LinkTrack.leastMetres(link)) + " m at "
                    + link.speed().mph() + " mph");
        }
        if (link.method().isOutAndBack()
                && (before.terminus() == station.terminus() || !before.box().equals(station.box()))) {
            throw new BadInput(
                    "is on a one-train branch, which must end at a 'terminus:' that is 'worked-by:' the box at its other end");
        }
        new LinkTrack(layer(station, Direction.DOWN), before, link, apart - reach).lay();
        if (!link.single()) {
            new LinkTrack(layer(before, Direction.UP), station, link, apart - reach).lay();
        }
    }

    private void layStation(int index) {
        Station station = stations.get(index);
        boolean first = index == 0;
        boolean last = index == stations.size() - 1;
        if ((station.terminus() || station.isJoin()) && !first && !last) {
            throw new BadInput("is in the middle of its line, so it can be neither a terminus nor a joint");
        }
        if (station.terminus()) {
            StationTrack.terminus(
                    layer(station, first ? Direction.UP : Direction.DOWN), links.get(first ? 0 : index - 1));
        } else if (!station.isJoin()) {
            Link upSide = first ? links.get(0).fringe() : links.get(index - 1);
            Link downSide = last ? links.get(index - 1).fringe() : links.get(index);
            StationTrack.through(layer(station, Direction.DOWN), upSide, downSide);
            StationTrack.through(layer(station, Direction.UP), downSide, upSide);
            if (first || last) {
                LinkTrack.fringe(layer(station, first ? Direction.DOWN : Direction.UP), first ? upSide : downSide);
            }
        }
    }

    private TrackBuilder layer(Station station, Direction direction) {
        return new TrackBuilder(draft, id, downSign, station, direction);
    }
}
