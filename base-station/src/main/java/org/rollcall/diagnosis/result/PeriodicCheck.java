package org.rollcall.diagnosis.result;

/**
 * One of a series of diagnoses.
 *
 * @param endedAsItBegan whether the same sensors answered its first round and its last
 */
public record PeriodicCheck(DiagnosisReport report, boolean endedAsItBegan) {}
