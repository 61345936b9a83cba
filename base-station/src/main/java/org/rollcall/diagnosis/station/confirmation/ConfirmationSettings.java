package org.rollcall.diagnosis.station.confirmation;

import org.jspecify.annotations.Nullable;

/**
 * What the user asks of the station before it accuses anyone.
 *
 * @param expectedLoss a loss to trust, or null to learn it
 * @param replyTries how often the sensors' firmware sends a frame of a reply
 * @param patienceMicros how far apart two rounds must lie that a sensor has missed
 * @param persistenceMicros how long to keep asking when nobody answers
 * @param cutOffDb a signal so far below the sensitivity is of a link that the survey does not count
 */
public record ConfirmationSettings(
    @Nullable Double expectedLoss,
    int replyTries,
    long patienceMicros,
    long persistenceMicros,
    int cutOffDb) {}
