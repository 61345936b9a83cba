/**
 * Rollcall's own firmware: rounds on a tree that each flood forms anew, calls to suspects, and
 * quiet checks on a kept tree. It uses the public firmware interface, as a user's firmware would.
 */
package org.rollcall.firmware.rollcall;
