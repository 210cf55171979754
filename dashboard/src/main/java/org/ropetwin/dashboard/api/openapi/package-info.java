/**
 * The OpenAPI document: the operations from openapi.yaml, and the schemas from the records that routes answer with.
 */
package org.ropetwin.dashboard.api.openapi;
