/** Tools that the build runs while it makes the distribution. They are not part of it. */
package org.rollcall.deploy;
