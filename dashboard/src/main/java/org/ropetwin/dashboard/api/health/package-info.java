/**
 * Health checks and metrics, which every instance answers.
 */
package org.ropetwin.dashboard.api.health;
