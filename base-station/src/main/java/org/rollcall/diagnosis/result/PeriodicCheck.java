package org.rollcall.diagnosis.result;

/**
 * One of a series of diagnoses.
 *
 * @param roundsMissedAwake in a sleeping field, the rounds that the silent missed while awake
 * @param nextCheckMicros the field's time before which its sleeping sensors expect no other
 */
public record PeriodicCheck(DiagnosisReport report, int roundsMissedAwake, long nextCheckMicros) {}
