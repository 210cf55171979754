/**
 * What every route shares: the request as a route sees it, bodies within limits, responses, and problem documents.
 */
package org.ropetwin.dashboard.api.http;
