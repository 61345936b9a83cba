package org.rollcall.worker;

/**
 * One JVM of the cluster.
 *
 * @param number 0 for the station's JVM; workers count from 1
 * @param sensors how many sensors its regions hold, dead ones included
 * @param actors how many sensor actors it ran at the end of the last step
 */
public record ClusterMember(
    int number, String address, long pid, int regions, int sensors, int actors) {}
