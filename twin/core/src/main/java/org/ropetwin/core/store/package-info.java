/**
 * The key-value interface that holds all state, the register of its keys, and stores for snapshots and replays.
 */
package org.ropetwin.core.store;
