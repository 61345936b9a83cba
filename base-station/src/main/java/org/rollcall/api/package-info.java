/** Public API for running a diagnosis from code. It keeps working in every later release. */
package org.rollcall.api;
