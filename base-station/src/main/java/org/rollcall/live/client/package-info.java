/**
 * How a command reaches a cluster that is up: by its state folder or by its API. Of the server it
 * knows only the shapes of the JSON.
 */
package org.rollcall.live.client;
