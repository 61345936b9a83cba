/**
 * What a user can set, each declared once, and the scenario that holds the values. Every JVM reads
 * its settings from here. It builds nothing, and opens no file.
 */
package org.rollcall.settings;
