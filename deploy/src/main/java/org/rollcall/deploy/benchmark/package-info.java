/** Measures Rollcall beside plain actors. It is run by hand, and is in no release. */
package org.rollcall.deploy.benchmark;
