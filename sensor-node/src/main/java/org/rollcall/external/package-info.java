/**
 * Runs a program in any language as a firmware: one process a node, which is told of each event and
 * answers with commands, in lines of JSON. It sees a node as any firmware does.
 */
package org.rollcall.external;
