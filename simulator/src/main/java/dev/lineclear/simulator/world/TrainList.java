package dev.lineclear.simulator.world;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;

/** The trains on the layout, as a list that never changes. It knows the few that news of a signal can concern. */
final class TrainList extends AbstractList<Train> implements RandomAccess {
    private final Train[] trains;
    private final List<Train> inTouch = new ArrayList<>();

    private TrainList(Train[] trains) {
        this.trains = trains;
        for (Train train : trains) {
            if (train.cab().contact() != null || train.cab().authority().toldToPass() != null) {
                inTouch.add(train);
            }
        }
    }

    static TrainList of(List<Train> trains) {
        return trains instanceof TrainList already ? already : new TrainList(trains.toArray(new Train[0]));
    }

    /** Those that have a session with a control centre, or a signaller's word to pass a signal. */
    List<Train> inTouch() {
        return inTouch;
    }

    TrainList with(Train changed) {
        Train[] next = trains.clone();
        for (int index = 0; index < next.length; index++) {
            if (next[index].id() == changed.id()) {
                next[index] = changed;
                break;
            }
        }
        return new TrainList(next);
    }

    @Override
    public Train get(int index) {
        return trains[index];
    }

    @Override
    public int size() {
        return trains.length;
    }
}
