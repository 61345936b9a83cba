/** How a failure reaches a user as one line. Every module may use it. */
package org.rollcall.error;
