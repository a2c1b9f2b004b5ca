package dev.lineclear.model;

/** A speed, which the railway states in miles an hour. */
public record Speed(int mph) {
    public static final int MAX_MPH = 250;
    public static final double METRES_PER_SECOND_PER_MPH = Mileage.METRES_PER_MILE / 3600;

    public Speed {
        if (mph < 1 || mph > MAX_MPH) {
            throw new BadInput("a speed must be from 1 to " + MAX_MPH + " mph, not " + mph);
        }
    }

    public double metresPerSecond() {
        return mph * METRES_PER_SECOND_PER_MPH;
    }
}
