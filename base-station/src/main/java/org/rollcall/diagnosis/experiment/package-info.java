/** Tries a station on an emulated field. It alone may touch both the station and the truth. */
package org.rollcall.diagnosis.experiment;
