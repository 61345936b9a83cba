package org.rollcall.diagnosis.result;

/**
 * One of a series of diagnoses.
 *
 * @param nextCheckMicros the field's time before which its sleeping sensors expect no other
 */
public record PeriodicCheck(DiagnosisReport report, long nextCheckMicros) {}
