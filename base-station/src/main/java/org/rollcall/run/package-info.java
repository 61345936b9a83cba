/** Runs any firmware on a field for a time, and gathers its nodes' metrics and logs. */
package org.rollcall.run;
