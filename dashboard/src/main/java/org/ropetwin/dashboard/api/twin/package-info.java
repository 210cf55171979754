/**
 * Routes that ask a twin or tell it something: questions, statements, alerts, history and reports.
 */
package org.ropetwin.dashboard.api.twin;
