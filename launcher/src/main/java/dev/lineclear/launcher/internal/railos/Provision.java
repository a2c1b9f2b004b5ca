package dev.lineclear.launcher.internal.railos;

import static java.util.Objects.requireNonNull;

import dev.lineclear.launcher.internal.importing.Course;
import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.launcher.internal.importing.Piece;
import dev.lineclear.launcher.internal.railos.Journeys.Journey;
import dev.lineclear.launcher.internal.railos.Journeys.Visit;
import dev.lineclear.model.Direction;
import dev.lineclear.model.layout.Track;
import dev.lineclear.simulator.plan.Stands;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives the railway what its timetable needs: lines open in the right direction, and signals and room where trains stand. */
final class Provision {
    /** Between two trains that are to join, and beyond them. */
    private static final int JOINING_METRES = 20;

    private static final Set<Character> GOODS_CLASSES = Set.of('3', '4', '6', '7', '8');

    private final RailOsTrack track;
    private final Signalling signalling;
    private final Journeys journeys;
    private final Map<Piece, Integer> room = new LinkedHashMap<>();

    Provision(RailOsTrack track, Signalling signalling, Journeys journeys) {
        this.track = track;
        this.signalling = signalling;
        this.journeys = journeys;
    }

    void provide(Trains trains, LeftOut added) {
        journeys.all()
                .forEach(
                        journey -> journey.legs().stream().flatMap(List::stream).forEach(signalling::allow));
        Map<Service, Integer> longest = new HashMap<>();
        trains.all.forEach(train -> longest.merge(train.service, train.metres, Math::max));
        Map<Train, Integer> joined = new HashMap<>();
        for (Train train : trains.all) {
            Train main = train.joins;
            if (main != null) {
                int metres = joined.merge(main, train.metres, Integer::sum) + main.metres;
                longest.merge(main.service, metres, Math::max);
                allowJoin(train, main, metres + JOINING_METRES);
            }
        }
        trains.all.stream()
                .filter(train -> train.run == 0)
                .forEach(train -> provide(train, requireNonNull(longest.get(train.service))));
        protectPassingLoops();
        room.forEach((piece, metres) -> {
            if (piece.metres < metres + Stands.SHORT_METRES && track.isPlain(piece)) {
                piece.lengthen(piece.to, metres + Stands.SHORT_METRES - piece.metres);
                added.add("length, to tracks too short for a train that stands there", piece.id);
            }
        });
    }

    /** Trains can cross or overtake at a place only if each can be held there, clear of the other's line. */
    private void protectPassingLoops() {
        Map<Set<String>, List<Piece>> byEnds = track.pieces.stream()
                .filter(piece -> track.isPlain(piece) && Places.isLocation(piece))
                .collect(Collectors.groupingBy(this::pointsAtEnds, LinkedHashMap::new, Collectors.toList()));
        byEnds.forEach((points, pieces) -> {
            if (points.size() == 2 && pieces.stream().anyMatch(piece -> !areInLine(piece, pieces.get(0)))) {
                usedWays(pieces.stream())
                        .filter(course -> !signalling.meetsSignal(course))
                        .forEach(course -> signalling.protect(course, "at passing loops that have none"));
            }
        });
    }

    /** The track circuits of the next points each way. */
    private Set<String> pointsAtEnds(Piece piece) {
        return lineThrough(piece)
                .filter(each -> !track.isPlain(each))
                .map(each -> each.circuit)
                .collect(Collectors.toSet());
    }

    private boolean areInLine(Piece one, Piece other) {
        return lineThrough(one).anyMatch(other::equals);
    }

    private Stream<Piece> lineThrough(Piece piece) {
        return Stream.of(Direction.values())
                .flatMap(way -> track.toPoints(new Course(piece, way)).stream())
                .map(Course::piece);
    }

    private void allowJoin(Train train, Train main, int metres) {
        List<Visit> visits = journeys.of(train).visits();
        boolean goods = Stream.of(train, main).anyMatch(each -> GOODS_CLASSES.contains(each.headcode.charAt(0)));
        for (Piece piece : visits.get(visits.size() - 1).place().pieces()) {
            piece.feature = goods && piece.feature != Track.Feature.ATTACHING_PLATFORM
                    ? Track.Feature.GOODS_LINE
                    : Track.Feature.ATTACHING_PLATFORM;
            room.merge(piece, metres, Math::max);
        }
    }

    private void provide(Train train, int metres) {
        Journey journey = journeys.of(train);
        List<Course> whole = new ArrayList<>(List.of(journey.start()));
        journey.legs()
                .forEach(leg -> leg.stream()
                        .filter(course -> !course.equals(whole.get(whole.size() - 1)))
                        .forEach(whole::add));
        if (!train.service.startsStanding) {
            Course start = standingPlace(journey, track);
            signalling.protect(start, "where trains start, end or turn");
            if (!track.boundaries.contains(start.reversed().end())) {
                room.merge(start.piece(), metres, Math::max);
            }
        }
        for (int index = 0; index < journey.visits().size(); index++) {
            if (journey.visits().get(index).stands()) {
                room.merge(journey.at(index).piece(), metres, Math::max);
                journey.visits().get(index).place().pieces().forEach(this::protectBothWays);
            }
        }
        for (int index = 1; index < whole.size(); index++) {
            if (whole.get(index).equals(whole.get(index - 1).reversed())) {
                room.merge(whole.get(index).piece(), metres, Math::max);
                protectBothWays(whole.get(index).piece());
            }
        }
        signalling.divideLoops(whole);
    }

    /** The first plain track of a journey, since a train is not put on over points. */
    static Course standingPlace(Journey journey, RailOsTrack track) {
        return journey.legs().stream()
                .flatMap(List::stream)
                .filter(course -> track.isPlain(course.piece()))
                .findFirst()
                .orElse(journey.start());
    }

    /** The signaller may choose any of a place's tracks, so each has a signal for each way that it is used. */
    private void protectBothWays(Piece piece) {
        usedWays(Stream.of(piece)).forEach(course -> signalling.protect(course, "where trains start, end or turn"));
    }

    private Stream<Course> usedWays(Stream<Piece> pieces) {
        return pieces.filter(track::isPlain)
                .flatMap(piece -> Stream.of(Direction.values()).map(way -> new Course(piece, way)))
                .filter(signalling::isUsed);
    }
}
