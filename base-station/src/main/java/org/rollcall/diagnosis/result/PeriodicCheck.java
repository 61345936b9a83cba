package org.rollcall.diagnosis.result;

import java.util.Set;

/**
 * One of a series of diagnoses.
 *
 * @param intermittent the IDs of the silent that come and go, and have only just answered
 * @param roundsMissedAwake in a sleeping field, the rounds that the silent missed while awake
 * @param nextCheckMicros the field's time before which its sleeping sensors expect no other
 */
public record PeriodicCheck(
    DiagnosisReport report,
    Set<String> intermittent,
    int roundsMissedAwake,
    long nextCheckMicros) {}
