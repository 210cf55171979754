# OpenApiRoutes serves this, after adding the schemas of the answers and expanding x-role, x-answer and x-job.
openapi: 3.1.0
info:
  title: ropetwin
  version: '1'
  description: >-
    Monitoring and digital twins for ropes. Figures are in SI units, named at the end of the field, and one that is not known is left out.
    Times are ISO 8601 with a zone; a date alone is its start in UTC. Errors are RFC 9457 problem documents.
servers: [{url: /}]
security: [{token: []}, {session: []}]
tags: [{name: Assets}, {name: Structures}, {name: Readings}, {name: Twin}, {name: Ledger}, {name: Alerts}, {name: Reports}, {name: Jobs}, {name: Access}, {name: InfluxDB}, {name: Operations}]

paths:
  /api/v1/assets:
    get:
      operationId: listAssets
      tags: [Assets]
      x-role: viewer
      summary: A summary of each asset
      x-answer: Assets

  /api/v1/assets/{id}:
    get:
      operationId: getAsset
      tags: [Assets]
      x-role: viewer
      summary: An asset's definition
      description: >-
        YAML if the Accept header asks for it, with the comments that it was saved with. The ETag is for If-Match.
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The definition.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Asset'}}
            application/yaml: {schema: {$ref: '#/components/schemas/Asset'}}
    put:
      operationId: putAsset
      tags: [Assets]
      x-role: engineer
      x-job: true
      summary: Create an asset, or correct its definition
      description: >-
        Readings are accepted as soon as this returns. A changed definition counts the whole history again.
        `warnings`, also in a dry run, names figures that no rope could have, and statements that override the definition.
      parameters:
        - $ref: '#/components/parameters/ifMatch'
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/dryRun'
      requestBody:
        required: true
        content:
          application/yaml: {schema: {$ref: '#/components/schemas/Asset'}}
          application/json: {schema: {$ref: '#/components/schemas/Asset'}}
      responses:
        '200':
          description: Changed or unchanged, or this is a dry run.
          content:
            application/json: {schema: {anyOf: [{$ref: '#/components/schemas/Outcome'}, {$ref: '#/components/schemas/DryRun'}]}}
        '201':
          description: Created.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Outcome'}}
    delete:
      operationId: deleteAsset
      tags: [Assets]
      x-role: engineer
      summary: Delete an asset that was made by mistake
      description: >-
        Refused with 409 while it holds readings or a statement stands. Its id is then free again.
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/ifMatch'
      responses:
        '204': {description: Done.}

  /api/v1/fleet/import:
    post:
      operationId: importFleet
      tags: [Assets]
      x-role: engineer
      x-job: true
      summary: Import a CSV or Excel sheet of assets
      description: >-
        All or nothing. A refusal lists every fault under `problems`, with its row and column. `warnings` has the same form and stops nothing.
        Give `pairing` for a sheet with headings of its own.
      parameters:
        - $ref: '#/components/parameters/ifMatch'
        - $ref: '#/components/parameters/name'
        - $ref: '#/components/parameters/dryRun'
        - $ref: '#/components/parameters/pairing'
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
      x-answer: Import

  /api/v1/fleet/pairing:
    post:
      operationId: previewSheet
      tags: [Assets]
      x-role: engineer
      x-job: true
      summary: See how a sheet with headings of its own would be read
      description: >-
        Stores nothing. It answers with each column's key, the rows that are left out, the faults and the assets.
      parameters:
        - $ref: '#/components/parameters/name'
        - $ref: '#/components/parameters/pairing'
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
      x-answer: SheetPreview

  /api/v1/fleet/export:
    get:
      operationId: exportFleet
      tags: [Assets]
      x-role: viewer
      summary: Export the same sheet
      parameters:
        - {name: retired, in: query, description: false leaves out retired assets., schema: {type: boolean}}
        - {name: format, in: query, description: "Default csv.", schema: {enum: [csv, xlsx]}}
      responses:
        '200':
          description: The sheet.
          content:
            text/csv: {schema: {type: string}}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {schema: {type: string, format: binary}}

  /api/v1/schema:
    get:
      operationId: getSchema
      tags: [Assets]
      x-role: viewer
      summary: The JSON Schema of an asset
      responses:
        '200':
          description: The schema.
          content:
            application/schema+json: {schema: {type: object}}

  /api/v1/curves:
    get:
      operationId: listCurves
      tags: [Assets]
      x-role: viewer
      summary: The built-in S-N curves
      x-answer: Curves

  /api/v1/assets/{id}/readings:
    post:
      operationId: sendReadings
      tags: [Readings]
      x-role: sensor
      summary: Send readings
      description: >-
        Our JSON, SenML or a binary block, told apart by content. All are stored or none, and the answer comes only once they are. A sample sent twice counts once.
      parameters:
        - $ref: '#/components/parameters/id'
        - {name: channel, in: query, description: "For a body that names none.", schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json: {schema: {oneOf: [{$ref: '#/components/schemas/Reading'}, {type: array, items: {$ref: '#/components/schemas/Reading'}}]}}
          application/senml+json: {schema: {type: array, items: {type: object}}}
          application/octet-stream: {schema: {type: string, format: binary}}
      x-answer: Receipt

  /api/v1/assets/{id}/breaks:
    post:
      operationId: sendBreaks
      tags: [Readings]
      x-role: sensor
      summary: Send wire breaks, each with its time and position
      description: >-
        All are stored or none, as one entry in the ledger. A break counts once, by whatever routes it comes.
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        required: true
        content:
          application/json: {schema: {oneOf: [{$ref: '#/components/schemas/Break'}, {type: array, items: {$ref: '#/components/schemas/Break'}}]}}
      responses:
        '200':
          description: The same had been sent before.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Outcome'}}
        '201':
          description: Recorded.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Outcome'}}

  /api/v1/assets/{id}/breaks/log:
    post:
      operationId: sendBreakLog
      tags: [Readings]
      x-role: sensor
      summary: Send a file with a row for each wire break
      description: It is read as the route for files would read it. Any other kind of file is refused.
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/name'
        - {name: zone, in: query, description: "The zone of local times, such as Europe/Oslo.", schema: {type: string}}
        - {name: date-order, in: query, description: "For dates that could be read either way.", schema: {enum: [dmy, mdy, ymd]}}
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
      responses:
        '200':
          description: Stored, or known already.
          content:
            application/json: {schema: {$ref: '#/components/schemas/FileStored'}}

  /api/v1/assets/{id}/files:
    post:
      operationId: uploadFile
      tags: [Readings]
      x-role: engineer
      x-job: true
      summary: Back-fill a data file, inspect it, or replay it in a sandbox
      description: >-
        The format is told from the content. The whole file is checked before any of it is stored, and the answer comes once the twin has counted it.
        Read `verdict` and `warnings`, and keep `id`, which a retraction takes. With `Prefer: handling=strict`, an upload with no load or no usable sample is refused with 422.
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/name'
        - {name: mode, in: query, description: "Default back-fill. The other two change nothing.", schema: {enum: [back-fill, inspect, sandbox]}}
        - {name: start, in: query, description: "When the file began. Required for a back-fill if its time runs from zero.", schema: {type: string}}
        - {name: rate, in: query, description: "Samples a second, for a file with no time column.", schema: {type: string}}
        - {name: zone, in: query, description: "The zone of local times, such as Europe/Oslo.", schema: {type: string}}
        - {name: channel, in: query, description: "Pairs channels with columns, as in T1=Fair1Ten,T2=5.", schema: {type: string}}
        - {name: date-order, in: query, description: "For dates that could be read either way.", schema: {enum: [dmy, mdy, ymd]}}
        - {name: decimal, in: query, description: "The decimal mark.", schema: {enum: [point, comma]}}
        - {name: separator, in: query, description: "Between cells.", schema: {enum: [comma, semicolon, tab, pipe, space, none]}}
        - {name: time-column, in: query, description: "Its name or number.", schema: {type: string}}
        - {name: time-unit, in: query, description: "Of a numeric time column.", schema: {enum: [s, ms, us, ns, min, h, days, serial]}}
        - {name: missing, in: query, description: "A value that stands for a missing one. May be repeated.", schema: {type: string}}
        - {name: label-column, in: query, description: "The columns that name each row's sensor, or none.", schema: {type: string}}
        - {name: quality-column, in: query, description: "The columns that say whether values are good, or none.", schema: {type: string}}
        - {name: good-quality, in: query, description: "The word or code of a good value. May be repeated.", schema: {type: string}}
        - {name: sheet, in: query, description: "Of a workbook.", schema: {type: string}}
        - {name: sort, in: query, description: "Put rows in order of time first.", schema: {type: boolean}}
        - {name: preview, in: query, description: "Count what would be new, repeated, conflicting and unusable, and store nothing. The same as mode=inspect.", schema: {type: boolean}}
        - {name: replace, in: query, description: "Undo an earlier upload that read the same content in another way. Without this or anyway, the answer is 409.", schema: {type: boolean}}
        - {name: anyway, in: query, description: "Store it beside such an upload.", schema: {type: boolean}}
        - {name: appended, in: query, description: "The file may have been sent before under this name, with fewer rows. Only the new ones are stored.", schema: {type: boolean}}
        - {name: map-bytes, in: query, description: "So many bytes at the start of the body are a map, in YAML or JSON, to use for this upload.", schema: {type: integer}}
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
      responses:
        '200':
          description: By mode.
          content:
            application/json: {schema: {anyOf: [{$ref: '#/components/schemas/FileStored'}, {$ref: '#/components/schemas/FileReplayed'}]}}

  /api/v1/structures/{name}/files:
    post:
      operationId: uploadStructureFiles
      tags: [Readings]
      x-role: engineer
      x-job: true
      summary: Store a file, or a zip of files, in a structure and its ropes
      description: >-
        As for an asset. The saved map says how the files are read and where their columns go. A column that it leaves out feeds the structure's channel of that name, or
        the governing channel of the rope with that id.
      parameters:
        - $ref: '#/components/parameters/structure'
        - $ref: '#/components/parameters/name'
        - {name: mode, in: query, description: "Default back-fill.", schema: {enum: [back-fill, inspect]}}
        - {name: start, in: query, description: "When the file began. Required for a back-fill if its time runs from zero.", schema: {type: string}}
        - {name: rate, in: query, description: "Samples a second, for a file with no time column.", schema: {type: string}}
        - {name: zone, in: query, description: "The zone of local times, such as Europe/Oslo.", schema: {type: string}}
        - {name: channel, in: query, description: "Pairs channels with columns, as in S01/T1=Force1,air=5.", schema: {type: string}}
        - {name: date-order, in: query, description: "For dates that could be read either way.", schema: {enum: [dmy, mdy, ymd]}}
        - {name: decimal, in: query, description: "The decimal mark.", schema: {enum: [point, comma]}}
        - {name: separator, in: query, description: "Between cells.", schema: {enum: [comma, semicolon, tab, pipe, space, none]}}
        - {name: time-column, in: query, description: "Its name or number.", schema: {type: string}}
        - {name: time-unit, in: query, description: "Of a numeric time column.", schema: {enum: [s, ms, us, ns, min, h, days, serial]}}
        - {name: missing, in: query, description: "A value that stands for a missing one. May be repeated.", schema: {type: string}}
        - {name: label-column, in: query, description: "The columns that name each row's sensor, or none.", schema: {type: string}}
        - {name: quality-column, in: query, description: "The columns that say whether values are good, or none.", schema: {type: string}}
        - {name: good-quality, in: query, description: "The word or code of a good value. May be repeated.", schema: {type: string}}
        - {name: sheet, in: query, description: "Of a workbook.", schema: {type: string}}
        - {name: sort, in: query, description: "Put rows in order of time first.", schema: {type: boolean}}
        - {name: preview, in: query, description: "Count what would be new, repeated, conflicting and unusable, and store nothing. The same as mode=inspect.", schema: {type: boolean}}
        - {name: replace, in: query, description: "Undo an earlier upload that read the same content in another way. Without this or anyway, the answer is 409.", schema: {type: boolean}}
        - {name: anyway, in: query, description: "Store it beside such an upload.", schema: {type: boolean}}
        - {name: appended, in: query, description: "The file may have been sent before under this name, with fewer rows. Only the new ones are stored.", schema: {type: boolean}}
        - {name: map-bytes, in: query, description: "So many bytes at the start of the body are a map, in YAML or JSON, to use for this upload.", schema: {type: integer}}
        - {name: save, in: query, description: "Once it is stored, keep its map and reading options for later uploads.", schema: {type: boolean}}
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
      x-answer: FileStored

  /api/v1/structures/{name}/map:
    get:
      operationId: getMap
      tags: [Readings]
      x-role: viewer
      summary: How the structure's files are read, and where their columns go
      parameters:
        - $ref: '#/components/parameters/structure'
      x-answer: Mapping
    put:
      operationId: saveMap
      tags: [Readings]
      x-role: engineer
      summary: Save the map for later uploads
      parameters:
        - $ref: '#/components/parameters/ifMatch'
        - $ref: '#/components/parameters/structure'
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, additionalProperties: true}
            example: {reading: {zone: Europe/Oslo}, columns: {S01_Force: S01/T1, S02_Force: {to: S02, unit: kN}, AirTemp: air, Battery: ignore}}
      x-answer: Mapping
    delete:
      operationId: forgetMap
      tags: [Readings]
      x-role: engineer
      summary: Remove the saved map
      parameters:
        - $ref: '#/components/parameters/structure'
      responses:
        '204':
          description: Removed.

  /api/v1/assets/{id}/map:
    get:
      operationId: getLastMap
      tags: [Readings]
      x-role: viewer
      summary: How the rope's last upload was read
      description: Uploads do not use it unless they are given it.
      parameters:
        - $ref: '#/components/parameters/id'
      x-answer: Mapping

  /api/v1/file-problems:
    get:
      operationId: listFileProblems
      tags: [Readings]
      x-role: viewer
      summary: Files that a watched folder could not store, or stored with doubts
      x-answer: FileProblems

  /api/v1/file-problems/{id}:
    put:
      operationId: reportFileProblem
      tags: [Readings]
      x-role: engineer
      summary: Report such a file
      description: The newest 500 are kept.
      parameters:
        - {name: id, in: path, required: true, description: "Chosen by the reporter, the same for the same file.", schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [file, problem]
              properties: {asset: {type: string}, structure: {type: string}, file: {type: string}, problem: {type: string}}
      x-answer: FileProblem
    delete:
      operationId: dismissFileProblem
      tags: [Readings]
      x-role: engineer
      summary: Take one off the list
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        '204':
          description: Gone.

  /api/v1/refused:
    get:
      operationId: listRefused
      tags: [Readings]
      x-role: viewer
      summary: Messages that could not be used, newest first
      parameters:
        - {name: asset, in: query, description: "Only this asset's.", schema: {type: string}}
        - {name: next, in: query, description: "From the page before.", schema: {type: string}}
      x-answer: Refusals

  /api/v1/refused/resend:
    post:
      operationId: resendRefused
      tags: [Readings]
      x-role: engineer
      summary: Send refused messages again
      description: >-
        One, an asset's, or all. Those that still cannot be used stay on the list.
      requestBody:
        content:
          application/json: {schema: {type: object, properties: {asset: {type: string}, id: {type: string}}}}
      x-answer: Resent

  /api/v1/refused/{id}:
    delete:
      operationId: dismissRefused
      tags: [Readings]
      x-role: engineer
      summary: Take a message that can never be used off the list
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        '204': {description: Done.}

  /api/v1/assets/{id}/twin:
    get:
      operationId: getTwin
      tags: [Twin]
      x-role: viewer
      x-job: true
      summary: The twin, now, for a period, or as it was known earlier
      description: >-
        The damage of a period is `fatigue.measuredDamage`, which is absent if nothing was counted. It is of the rope in place at the
        period's end; `formerRopes` has the others. `unknowns` gives each reason why the twin cannot vouch for the rope, whatever its
        status. While `recounting` or `settling`, figures and alerts may still change.


        Only `forecast.usedUp` says that the life has ended. With `shortRecord`, show no date. With `mayBeUsedUp`, the likely date has
        passed by estimate alone. `strength.residualN` is of `residualSegment`, which need not be `segment`, and `atMost` makes both
        it and the ratio upper bounds. A channel's `latest` is from `latestTime`, and is the present value only while its `state` is `sound`.
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
      x-answer: Twin

  /api/v1/assets/{id}/series:
    get:
      operationId: getSeries
      tags: [Twin]
      x-role: viewer
      x-job: true
      summary: A channel for drawing, with every peak kept
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/channel'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
        - $ref: '#/components/parameters/points'
      x-answer: Series

  /api/v1/assets/{id}/samples:
    get:
      operationId: getSamples
      tags: [Twin]
      x-role: viewer
      x-job: true
      summary: A page of samples, raw and calibrated
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/channel'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
        - {name: limit, in: query, description: "The most samples to give.", schema: {type: integer}}
        - {name: misdated, in: query, description: "Give instead those that were kept aside because the logger's clock ran ahead.", schema: {type: boolean}}
      x-answer: SamplePage

  /api/v1/assets/{id}/cycles:
    get:
      operationId: getCycles
      tags: [Twin]
      x-role: viewer
      x-job: true
      summary: The range-mean matrix and the S-N curve
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/segment'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
      x-answer: CycleMatrix

  /api/v1/assets/{id}/trend:
    get:
      operationId: getTrend
      tags: [Twin]
      x-role: viewer
      x-job: true
      summary: The Miner sum as it grew
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/segment'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
        - $ref: '#/components/parameters/points'
      x-answer: DamageTrend

  /api/v1/assets/{id}/residue:
    get:
      operationId: getResidue
      tags: [Twin]
      x-role: viewer
      x-job: true
      summary: The rainflow residue at a time, from which a count can be carried on
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/segment'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
      x-answer: Residue

  /api/v1/assets/{id}/section:
    get:
      operationId: getSection
      tags: [Twin]
      x-role: viewer
      x-job: true
      summary: The cross-section, with the beam model's result
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/segment'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
      x-answer: Section

  /api/v1/assets/{id}/history:
    get:
      operationId: getHistory
      tags: [Twin]
      x-role: viewer
      summary: The figures as they were shown at the time
      description: >-
        Oldest first, 10,000 to a page. Later corrections do not change them.
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
      x-answer: HistoryPage

  /api/v1/assets/{id}/what-if:
    post:
      operationId: askWhatIf
      tags: [Twin]
      x-role: viewer
      x-job: true
      summary: The twin before and after a supposition
      description: >-
        The live twin is left alone. The keys combine. `warnings` are those that recording its statements would give; `notes` repeats them.
        With `extension`, `until` or `planned`, the answer has `extension`: yes, no or unknown, with the margin of each criterion.
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/WhatIf'}}
      x-answer: Comparison

  /api/v1/inspect-next:
    get:
      operationId: listInspections
      tags: [Twin]
      x-role: viewer
      x-job: true
      summary: What to inspect next in the fleet, the most pressing first
      description: Every rope in service is on it, also one with no sensor, and one whose twin did not answer.
      parameters:
        - $ref: '#/components/parameters/asOf'
      x-answer: InspectNext

  /api/v1/live:
    get:
      operationId: listen
      tags: [Twin]
      x-role: viewer
      summary: Changes as server-sent events
      description: >-
        `summary` carries a Summary, `alert` an Alert, and `heartbeat` comes at once and every 5 s. A slow reader gets only the newest state of each. Nothing is replayed, so load the lists after each connection.
      responses:
        '200':
          description: An endless stream.
          content:
            text/event-stream: {schema: {type: string}}

  /api/v1/assets/{id}/events:
    get:
      operationId: listEvents
      tags: [Ledger]
      x-role: viewer
      x-job: true
      summary: The ledger, oldest first
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/asOf'
      x-answer: Events
    post:
      operationId: recordEvent
      tags: [Ledger]
      x-role: engineer
      x-job: true
      summary: Record an inspection, a correction or a replacement
      description: >-
        `warnings`, in the answer and in a preview, tells what the statement does that its author may not expect. A warning stops nothing.
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/preview'
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/Statement'}}
      responses:
        '200':
          description: It had been said before, or this is a preview.
          content:
            application/json: {schema: {anyOf: [{$ref: '#/components/schemas/Outcome'}, {$ref: '#/components/schemas/Comparison'}]}}
        '201':
          description: Recorded.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Outcome'}}

  /api/v1/assets/{id}/load-cases:
    post:
      operationId: countLoadCases
      tags: [Ledger]
      x-role: engineer
      summary: Count load cases into a statement of the design or of prior service
      description: >-
        The body is a zip of a table and the histories that it names. The table has the columns `file` and `probability`. Nothing is recorded:
        send the answer's `statement` to the ledger. The options for reading a data file, such as `decimal`, apply to the histories.
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/name'
        - $ref: '#/components/parameters/segment'
        - {name: type, in: query, description: The statement to make., schema: {enum: [design, prior-service], default: design}}
        - {name: years, in: query, description: How long the prior service lasted., schema: {type: number}}
        - {name: until, in: query, description: 'When it ended. With neither, at the first sample.', schema: {type: string}}
        - {name: table, in: query, description: 'Which file is the table, if that is unclear.', schema: {type: string}}
        - {name: channel, in: query, description: 'The column of tension, if a history has several.', schema: {type: string}}
        - {name: unit, in: query, description: Of histories that state none., schema: {type: string}}
        - {name: rate, in: query, description: Of histories that have no times., schema: {type: string}}
        - {name: skip, in: query, description: 'The start-up to leave out of each history, such as 200 s.', schema: {type: string}}
        - {name: residue, in: query, description: How to count the cycles that a history leaves open., schema: {enum: [repeated, half]}}
        - {name: reason, in: query, description: For the statement., schema: {type: string}}
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
      x-answer: LoadCases

  /api/v1/assets/{id}/damage:
    post:
      operationId: recordDamage
      tags: [Ledger]
      x-role: engineer
      x-job: true
      summary: Record damage that adds to what was known
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/preview'
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/Damage'}}
      responses:
        '200':
          description: It had been said before, or this is a preview.
          content:
            application/json: {schema: {anyOf: [{$ref: '#/components/schemas/Outcome'}, {$ref: '#/components/schemas/Comparison'}]}}
        '201':
          description: Recorded.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Outcome'}}

  /api/v1/alerts:
    get:
      operationId: listAlerts
      tags: [Alerts]
      x-role: viewer
      x-job: true
      summary: Alerts, most serious first
      description: >-
        Several of one rule and subject can be open. `occurred` is an alert's first cause and `lastOccurred` its latest. A period gives
        those whose cause held, or that were open, at any time in it.


        `rule` is one of those in docs/alerts.md, such as residual-strength, strength-unknown, unassessed-finding, discard-criterion, wire-break-rate, fatigue, overload,
        socket-stress, socket-slip, socket-slip-growth, aluminium-slack, birdcage-risk, force-deviation, force-shift, line-failure,
        possible-sensor-fault, sensor-silent, sensor-dropout, sensor-range, sensor-clock, flat-line, mixed-sources, snap-load,
        conflicting-samples, archive-unreadable, ledger-unreadable or twin-failed.


        An `action` in `audit` is raised, escalated, worsened, lowered, returned, recurred, withdrawn, reopened, acknowledged, commented, shelved, unshelved or closed.
      parameters:
        - {name: asset, in: query, description: "Only this asset's.", schema: {type: string}}
        - {name: structure, in: query, description: "Only those of this structure's own sensors and of its ropes.", schema: {type: string}}
        - {name: closed, in: query, description: "Include the closed ones.", schema: {type: boolean}}
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
      x-answer: Alerts

  /api/v1/alerts/{id}/acknowledge:
    post:
      operationId: acknowledgeAlert
      tags: [Alerts]
      x-role: engineer
      summary: Acknowledge an alert
      parameters:
        - $ref: '#/components/parameters/alert'
      requestBody:
        content:
          application/json: {schema: {type: object, properties: {id: {$ref: '#/components/schemas/ActionId'}, comment: {type: string}}}}
      x-answer: Outcome

  /api/v1/alerts/{id}/comment:
    post:
      operationId: commentAlert
      tags: [Alerts]
      x-role: engineer
      summary: Comment on an alert
      parameters:
        - $ref: '#/components/parameters/alert'
      requestBody:
        required: true
        content:
          application/json: {schema: {type: object, required: [comment], properties: {id: {$ref: '#/components/schemas/ActionId'}, comment: {type: string}}}}
      x-answer: Outcome

  /api/v1/alerts/{id}/shelve:
    post:
      operationId: shelveAlert
      tags: [Alerts]
      x-role: engineer
      summary: Shelve an alert until a time
      parameters:
        - $ref: '#/components/parameters/alert'
      requestBody:
        required: true
        content:
          application/json: {schema: {type: object, required: [until], properties: {id: {$ref: '#/components/schemas/ActionId'}, comment: {type: string}, until: {type: string, format: date-time}}}}
      x-answer: Outcome

  /api/v1/alerts/{id}/unshelve:
    post:
      operationId: unshelveAlert
      tags: [Alerts]
      x-role: engineer
      summary: Bring a shelved alert back now
      parameters:
        - $ref: '#/components/parameters/alert'
      requestBody:
        content:
          application/json: {schema: {type: object, properties: {id: {$ref: '#/components/schemas/ActionId'}, comment: {type: string}}}}
      x-answer: Outcome

  /api/v1/alerts/{id}/evidence:
    get:
      operationId: getEvidence
      tags: [Alerts]
      x-role: viewer
      x-job: true
      summary: An alert's evidence, with a title and a unit for each value
      parameters:
        - $ref: '#/components/parameters/alert'
      x-answer: Panel.Table

  /api/v1/alerts/{id}/close:
    post:
      operationId: closeAlert
      tags: [Alerts]
      x-role: engineer
      summary: Close an alert with a decision
      parameters:
        - $ref: '#/components/parameters/alert'
      requestBody:
        required: true
        content:
          application/json: {schema: {type: object, required: [decision], properties: {id: {$ref: '#/components/schemas/ActionId'}, comment: {type: string}, decision: {type: string}}}}
      x-answer: Outcome

  /api/v1/assets/{id}/history/alerts:
    get:
      operationId: getAlertHistory
      tags: [Alerts]
      x-role: viewer
      summary: Every revision of an asset's alerts, oldest first
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
      x-answer: AlertRevisions

  /api/v1/deliveries:
    get:
      operationId: listDeliveries
      tags: [Alerts]
      x-role: viewer
      summary: How notifications to each target are going
      x-answer: Deliveries

  /api/v1/deliveries/routing:
    get:
      operationId: getRouting
      tags: [Alerts]
      x-role: viewer
      summary: What each target takes, the open alerts that none takes, and the heartbeat
      x-answer: Routing

  /api/v1/deliveries/{name}/test:
    post:
      operationId: testTarget
      tags: [Alerts]
      x-role: engineer
      summary: Send a test message to a target
      description: The answer is 200 whatever the receiver said. Read `delivered`.
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}}
      x-answer: TargetTest

  /api/v1/assets/{id}/report:
    get:
      operationId: getAssetReport
      tags: [Reports]
      x-role: viewer
      x-job: true
      summary: The report on an asset
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
        - $ref: '#/components/parameters/madeBy'
        - $ref: '#/components/parameters/titleBlock'
      responses:
        '200':
          description: One HTML file.
          content:
            text/html: {schema: {type: string}}

  /api/v1/assets/{id}/report/pdf:
    get:
      operationId: getAssetReportPdf
      tags: [Reports]
      x-role: viewer
      x-job: true
      summary: The same draft as a PDF
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
        - $ref: '#/components/parameters/madeBy'
        - $ref: '#/components/parameters/titleBlock'
      responses:
        '200':
          description: A PDF on A4.
          content:
            application/pdf: {schema: {type: string, format: binary}}

  /api/v1/assets/{id}/reports:
    post:
      operationId: issueAssetReport
      tags: [Reports]
      x-role: engineer
      x-job: true
      summary: Issue the report, and keep it with its exports
      description: >-
        With no `asOf` it takes the present. The same `id` again gives the report that it issued. Refused with 409 while its figures are provisional.
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/preview'
      requestBody:
        content:
          application/json: {schema: {$ref: '#/components/schemas/ReportToIssue'}}
      responses:
        '200':
          description: The entry of the register or, in a preview, the conclusion.
          content:
            application/json: {schema: {anyOf: [{$ref: '#/components/schemas/IssuedReport'}, {$ref: '#/components/schemas/ProposedReport'}]}}

  /api/v1/assets/{id}/export:
    get:
      operationId: getAssetExport
      tags: [Reports]
      x-role: viewer
      x-job: true
      summary: The tables behind the report on an asset
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
        - $ref: '#/components/parameters/madeBy'
        - $ref: '#/components/parameters/titleBlock'
      responses:
        '200':
          description: A zip of CSV files.
          content:
            application/zip: {schema: {type: string, format: binary}}

  /api/v1/structures:
    get:
      operationId: listStructures
      tags: [Structures]
      x-role: viewer
      summary: The structures, also those that are only a name in their ropes
      x-answer: Structures

  /api/v1/structures/{name}:
    get:
      operationId: getStructure
      tags: [Structures]
      x-role: viewer
      summary: A structure's definition
      description: >-
        YAML if the Accept header asks for it, with the comments that it was saved with. The ETag is for If-Match. For one that is only a name, what its ropes imply.
      parameters:
        - $ref: '#/components/parameters/structure'
      responses:
        '200':
          description: The definition.
          content:
            application/json: {schema: {$ref: '#/components/schemas/StructureDefinition'}}
            application/yaml: {schema: {$ref: '#/components/schemas/StructureDefinition'}}
    put:
      operationId: putStructure
      tags: [Structures]
      x-role: engineer
      x-job: true
      summary: Define a structure, or correct its definition
      description: >-
        `warnings`, also in a dry run, names any thermometer that its ropes take from it and that it lacks.
      parameters:
        - $ref: '#/components/parameters/ifMatch'
        - $ref: '#/components/parameters/structure'
        - $ref: '#/components/parameters/dryRun'
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/StructureDefinition'}}
          application/yaml: {schema: {$ref: '#/components/schemas/StructureDefinition'}}
      responses:
        '200':
          description: Changed or unchanged, or this is a dry run.
          content:
            application/json: {schema: {anyOf: [{$ref: '#/components/schemas/Outcome'}, {$ref: '#/components/schemas/DryRun'}]}}
        '201':
          description: Created.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Outcome'}}
    delete:
      operationId: deleteStructure
      tags: [Structures]
      x-role: engineer
      summary: Delete a structure that was made by mistake
      description: >-
        Refused with 409 while it has ropes or readings, or a statement stands.
      parameters:
        - $ref: '#/components/parameters/structure'
        - $ref: '#/components/parameters/ifMatch'
      responses:
        '204': {description: Done.}

  /api/v1/structures/{name}/twin:
    get:
      operationId: getStructureTwin
      tags: [Structures]
      x-role: viewer
      x-job: true
      summary: The state of a structure's own channels, a floater's position, and their alerts
      parameters:
        - $ref: '#/components/parameters/structure'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
      x-answer: StructureState

  /api/v1/structures/{name}/what-if:
    post:
      operationId: askLostLines
      tags: [Structures]
      x-role: viewer
      x-job: true
      summary: Where a floater lies, and what its lines carry, before and after some are lost
      description: The figures are means under a steady force, from the lines' geometry. The live twin is left alone.
      parameters:
        - $ref: '#/components/parameters/structure'
        - $ref: '#/components/parameters/asOf'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                lost: {type: array, items: {type: string}, description: The ids of the lines.}
                force: {type: array, items: {type: string}, description: "Along x and y, each with its unit. By default, the force that the floater's last half hour of position shows."}
              examples: [{lost: [line-5], force: [2000 kN, 0 kN]}]
      x-answer: LostLines

  /api/v1/structures/{name}/inspect-next:
    get:
      operationId: listStructureInspections
      tags: [Structures]
      x-role: viewer
      x-job: true
      summary: What to inspect next in a structure, and the chance that any of its lines fails
      description: The probabilities are for one year, and cover tension fatigue only. Show one significant figure.
      parameters:
        - $ref: '#/components/parameters/structure'
        - $ref: '#/components/parameters/asOf'
      x-answer: InspectNext

  /api/v1/structures/{name}/readings:
    post:
      operationId: sendStructureReadings
      tags: [Structures]
      x-role: sensor
      summary: Send readings of a structure's own channels
      description: >-
        As for an asset.
      parameters:
        - $ref: '#/components/parameters/structure'
        - {name: channel, in: query, description: "For a body that names none.", schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json: {schema: {oneOf: [{$ref: '#/components/schemas/Reading'}, {type: array, items: {$ref: '#/components/schemas/Reading'}}]}}
          application/senml+json: {schema: {type: array, items: {type: object}}}
          application/octet-stream: {schema: {type: string, format: binary}}
      x-answer: Receipt

  /api/v1/structures/{name}/series:
    get:
      operationId: getStructureSeries
      tags: [Structures]
      x-role: viewer
      x-job: true
      summary: A channel for drawing, with every peak kept
      parameters:
        - $ref: '#/components/parameters/structure'
        - $ref: '#/components/parameters/channel'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
        - $ref: '#/components/parameters/points'
      x-answer: Series

  /api/v1/structures/{name}/samples:
    get:
      operationId: getStructureSamples
      tags: [Structures]
      x-role: viewer
      x-job: true
      summary: A page of samples, raw and calibrated
      parameters:
        - $ref: '#/components/parameters/structure'
        - $ref: '#/components/parameters/channel'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
        - {name: limit, in: query, description: "The most samples to give.", schema: {type: integer}}
        - {name: misdated, in: query, description: "Give instead those that were kept aside because the logger's clock ran ahead.", schema: {type: boolean}}
      x-answer: SamplePage

  /api/v1/structures/{name}/events:
    get:
      operationId: listStructureEvents
      tags: [Structures]
      x-role: viewer
      x-job: true
      summary: The structure's ledger, oldest first
      parameters:
        - $ref: '#/components/parameters/structure'
        - $ref: '#/components/parameters/asOf'
      x-answer: Events
    post:
      operationId: recordStructureEvent
      tags: [Structures]
      x-role: engineer
      x-job: true
      summary: Record a correction, a withdrawal or a retraction
      description: >-
        A structure takes calibration, exclusion, sensor-replacement, withdrawal, retraction and barrier. A withdrawal with `assets` also goes to those ropes.
        A retraction of an upload, of such a withdrawal, or of a retraction of either, goes to the same ropes under one id. `warnings` names any that are passed over.
      parameters:
        - $ref: '#/components/parameters/structure'
        - $ref: '#/components/parameters/preview'
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/Statement'}}
      responses:
        '200':
          description: It had been said before, or this is a preview.
          content:
            application/json: {schema: {anyOf: [{$ref: '#/components/schemas/Outcome'}, {$ref: '#/components/schemas/StructurePreview'}]}}
        '201':
          description: Recorded.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Outcome'}}

  /api/v1/structures/{name}/history/alerts:
    get:
      operationId: getStructureAlertHistory
      tags: [Structures]
      x-role: viewer
      summary: Every revision of the alerts of a structure's own sensors, oldest first
      parameters:
        - $ref: '#/components/parameters/structure'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
      x-answer: AlertRevisions

  /api/v1/structures/{name}/report:
    get:
      operationId: getStructureReport
      tags: [Reports]
      x-role: viewer
      x-job: true
      summary: The report on a structure
      parameters:
        - $ref: '#/components/parameters/structure'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
        - $ref: '#/components/parameters/madeBy'
        - $ref: '#/components/parameters/titleBlock'
      responses:
        '200':
          description: One HTML file.
          content:
            text/html: {schema: {type: string}}

  /api/v1/structures/{name}/report/pdf:
    get:
      operationId: getStructureReportPdf
      tags: [Reports]
      x-role: viewer
      x-job: true
      summary: The same draft as a PDF
      parameters:
        - $ref: '#/components/parameters/structure'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
        - $ref: '#/components/parameters/madeBy'
        - $ref: '#/components/parameters/titleBlock'
      responses:
        '200':
          description: A PDF on A4.
          content:
            application/pdf: {schema: {type: string, format: binary}}

  /api/v1/structures/{name}/reports:
    post:
      operationId: issueStructureReport
      tags: [Reports]
      x-role: engineer
      x-job: true
      summary: Issue the report, and keep it with its exports
      description: >-
        With no `asOf` it takes the present. The same `id` again gives the report that it issued. Refused with 409 while its figures are provisional.
      parameters:
        - $ref: '#/components/parameters/structure'
        - $ref: '#/components/parameters/preview'
      requestBody:
        content:
          application/json: {schema: {$ref: '#/components/schemas/ReportToIssue'}}
      responses:
        '200':
          description: The entry of the register or, in a preview, the conclusion.
          content:
            application/json: {schema: {anyOf: [{$ref: '#/components/schemas/IssuedReport'}, {$ref: '#/components/schemas/ProposedReport'}]}}

  /api/v1/structures/{name}/export:
    get:
      operationId: getStructureExport
      tags: [Reports]
      x-role: viewer
      x-job: true
      summary: The tables behind the report on a structure
      parameters:
        - $ref: '#/components/parameters/structure'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/asOf'
        - $ref: '#/components/parameters/madeBy'
        - $ref: '#/components/parameters/titleBlock'
      responses:
        '200':
          description: A zip of CSV files.
          content:
            application/zip: {schema: {type: string, format: binary}}

  /api/v1/reports:
    get:
      operationId: listIssuedReports
      tags: [Reports]
      x-role: viewer
      summary: The register of issued reports
      parameters:
        - {name: asset, in: query, schema: {type: string}}
        - {name: structure, in: query, schema: {type: string}}
      x-answer: IssuedReports

  /api/v1/reports/{id}/pdf:
    get:
      operationId: getIssuedPdf
      tags: [Reports]
      x-role: viewer
      x-job: true
      summary: An issued report as a PDF
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        '200':
          description: The bytes that were stored, checked against their hash.
          content:
            application/pdf: {schema: {type: string, format: binary}}

  /api/v1/reports/{id}/html:
    get:
      operationId: getIssuedHtml
      tags: [Reports]
      x-role: viewer
      x-job: true
      summary: An issued report as a page
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        '200':
          description: The bytes that were stored, checked against their hash.
          content:
            text/html: {schema: {type: string, format: binary}}

  /api/v1/reports/{id}/export:
    get:
      operationId: getIssuedExport
      tags: [Reports]
      x-role: viewer
      x-job: true
      summary: An issued report's exports
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        '200':
          description: The bytes that were stored, checked against their hash.
          content:
            application/zip: {schema: {type: string, format: binary}}

  /api/v1/jobs/{id}:
    get:
      operationId: getJob
      tags: [Jobs]
      x-role: viewer
      summary: A job's progress, and then its answer
      description: >-
        Once the job has ended, this gives the status, headers and body that its route would have given, also for a refusal.
        A job is stopped when it has not been polled for a minute, and its answer is kept until it has not been fetched for ten.
        Only the token that asked for it sees it, and only on the instance that runs it.
      parameters:
        - $ref: '#/components/parameters/job'
        - $ref: '#/components/parameters/prefer'
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {}}
            text/html: {schema: {type: string}}
            application/zip: {schema: {type: string, format: binary}}
        '202': {$ref: '#/components/responses/Running'}
    delete:
      operationId: deleteJob
      tags: [Jobs]
      x-role: viewer
      summary: Stop a job, or drop its answer
      parameters:
        - $ref: '#/components/parameters/job'
      responses:
        '204':
          description: Gone.

  /api/v1/tokens:
    get:
      operationId: listTokens
      tags: [Access]
      x-role: admin
      summary: The tokens, without their secrets
      x-answer: Tokens
    post:
      operationId: issueToken
      tags: [Access]
      x-role: admin
      summary: Issue a token
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewToken'}}
      responses:
        '201':
          description: The secret is shown only here.
          content:
            application/json: {schema: {$ref: '#/components/schemas/IssuedToken'}}

  /api/v1/tokens/{name}:
    delete:
      operationId: revokeToken
      tags: [Access]
      x-role: admin
      summary: Revoke a token and end its sessions
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}}
      responses:
        '204':
          description: Revoked.

  /api/v1/session:
    get:
      operationId: getSession
      tags: [Access]
      x-role: viewer
      summary: Who is calling
      x-answer: Session
    post:
      operationId: signIn
      tags: [Access]
      x-role: none
      summary: Trade a token for a session cookie
      requestBody:
        required: true
        content:
          application/json: {schema: {type: object, required: [token], properties: {token: {type: string}}}}
      x-answer: Session
    delete:
      operationId: signOut
      tags: [Access]
      x-role: viewer
      summary: End the session
      responses:
        '204':
          description: Ended.

  /api/v1/session/oidc:
    get:
      operationId: getSignInOffer
      tags: [Access]
      x-role: none
      summary: Whether people can sign in by OpenID Connect, and where
      x-answer: SignInOffer

  /api/v1/session/oidc/start:
    get:
      operationId: startSignIn
      tags: [Access]
      x-role: none
      summary: Send a browser to the OpenID Connect provider
      responses:
        '303':
          description: To the provider, or to the sign-in page if that is away.

  /api/v1/session/oidc/callback:
    get:
      operationId: finishSignIn
      tags: [Access]
      x-role: none
      summary: Where the provider sends a browser back
      responses:
        '303':
          description: To the pages, with a session cookie or with the reason why not.

  /write:
    post:
      operationId: writeLines1
      tags: [InfluxDB]
      x-role: sensor
      summary: Write line protocol, as to InfluxDB 1
      description: >-
        Good lines are stored whatever the others hold, and those give a 400 that begins `partial write`. The token may also come as `Authorization: Token`, or as `p` in the query. The body may be gzipped.
      security: [{token: []}, {basic: []}]
      parameters:
        - {name: precision, in: query, description: "Default ns.", schema: {enum: [ns, us, ms, s]}}
      requestBody:
        required: true
        content:
          text/plain: {schema: {type: string}}
      responses:
        '204':
          description: All lines are stored.

  /api/v2/write:
    post:
      operationId: writeLines2
      tags: [InfluxDB]
      x-role: sensor
      summary: Write line protocol, as to InfluxDB 2
      description: >-
        Good lines are stored whatever the others hold, and those give a 400 that begins `partial write`. The token may also come as `Authorization: Token`, or as `p` in the query. The body may be gzipped.
      security: [{token: []}, {basic: []}]
      parameters:
        - {name: precision, in: query, description: "Default ns.", schema: {enum: [ns, us, ms, s]}}
      requestBody:
        required: true
        content:
          text/plain: {schema: {type: string}}
      responses:
        '204':
          description: All lines are stored.

  /api/v3/write_lp:
    post:
      operationId: writeLines3
      tags: [InfluxDB]
      x-role: sensor
      summary: Write line protocol, as to InfluxDB 3
      description: >-
        As `/api/v2/write`. Good lines are stored whatever `accept_partial` says.
      security: [{token: []}, {basic: []}]
      parameters:
        - {name: precision, in: query, description: "Default auto: by the size of each timestamp.", schema: {enum: [auto, nanosecond, microsecond, millisecond, second]}}
      requestBody:
        required: true
        content:
          text/plain: {schema: {type: string}}
      responses:
        '204':
          description: All lines are stored.

  /query:
    post:
      operationId: createDatabase
      tags: [InfluxDB]
      x-role: sensor
      summary: Answer a writer's CREATE DATABASE
      description: >-
        Nothing is created, and no other query is answered.
      security: [{token: []}, {basic: []}]
      parameters:
        - {name: q, in: query, description: "Also taken from a form body.", schema: {type: string}}
      responses:
        '200':
          description: An empty result.
          content:
            application/json: {schema: {type: object}}

  /ping:
    get:
      operationId: ping
      tags: [InfluxDB]
      x-role: none
      summary: Answer a writer's ping
      parameters:
        - {name: verbose, in: query, description: Asks for a 200 with the version., schema: {type: boolean}}
      responses:
        '200':
          description: The server is up.
          content:
            application/json: {schema: {type: object}}
        '204':
          description: The server is up.

  /health:
    get:
      operationId: getReadiness
      tags: [Operations]
      x-role: none
      summary: Whether readings are accepted and twins can be read
      description: >-
        503 until then, and while the disk is low, Kafka is away or twins have stalled. The problem then lists `troubles`.
      x-answer: Health

  /health/twins:
    get:
      operationId: getTwinsHealth
      tags: [Operations]
      x-role: none
      summary: Whether every twin works
      description: >-
        503 while any has stalled or failed, or Kafka is away. The problem then lists `troubles`.
      x-answer: Health

  /health/ready:
    get:
      operationId: getServing
      tags: [Operations]
      x-role: none
      summary: Whether a load balancer should send callers to this instance
      description: >-
        Stays 200 on a low disk and while twins have stalled, so that people can see what is wrong.
      x-answer: Health

  /api/v1/backup:
    get:
      operationId: getBackup
      tags: [Operations]
      x-role: admin
      summary: The zip file of a new backup
      description: For `ropetwin backup --to`, which verifies it and fetches the archive's files that it lists. A cluster answers 404.
      responses:
        '200':
          description: Kafka's data. It is made as it is sent, and is cut short if that fails.
          content:
            application/zip: {schema: {type: string, format: binary}}

  /api/v1/backup/archive:
    get:
      operationId: getArchiveFile
      tags: [Operations]
      x-role: admin
      summary: An archive file that a backup lists
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}}
      responses:
        '200':
          description: The file as it is stored.
          content:
            application/octet-stream: {schema: {type: string, format: binary}}

  /api/v1/troubles:
    get:
      operationId: listTroubles
      tags: [Operations]
      x-role: viewer
      summary: What is wrong with the service itself
      x-answer: Troubles

  /health/live:
    get:
      operationId: getLiveness
      tags: [Operations]
      x-role: none
      summary: Whether the process answers at all
      x-answer: Health

  /metrics:
    get:
      operationId: getMetrics
      tags: [Operations]
      x-role: viewer
      summary: Prometheus metrics
      responses:
        '200':
          description: The text format.
          content:
            text/plain: {schema: {type: string}}

  /api-docs/openapi.json:
    get:
      operationId: getOpenApi
      tags: [Operations]
      x-role: none
      summary: This document
      responses:
        '200':
          description: OpenAPI 3.1.
          content:
            application/json: {schema: {type: object}}

components:
  securitySchemes:
    token: {type: http, scheme: bearer}
    basic: {type: http, scheme: basic, description: 'InfluxDB routes only. Any user name; the password is a token.'}
    session:
      type: apiKey
      in: cookie
      name: ropetwin_session
      description: 'For browsers. A change must come from the same origin, with the header `X-Requested-With: ropetwin`.'
  parameters:
    ifMatch: {name: If-Match, in: header, description: 'The ETag that came with what was read. If it has changed since, the answer is 412 and nothing is done. Without it, the last to save wins. A PUT with `If-None-Match: *` only creates.', schema: {type: string}}
    titleBlock: {name: titleBlock, in: query, style: form, explode: true, description: Each key is a parameter of its own., schema: {$ref: '#/components/schemas/TitleBlock'}}
    id: {name: id, in: path, required: true, description: The asset., schema: {type: string, pattern: '^[A-Za-z0-9._-]{1,100}$'}}
    alert: {name: id, in: path, required: true, description: 'The alert, such as stay-12~3.', schema: {type: string}}
    structure: {name: name, in: path, required: true, description: 'The name of the structure, percent-encoded.', schema: {type: string}}
    job: {name: id, in: path, required: true, description: The job., schema: {type: string}}
    madeBy: {name: job, in: query, description: 'A job that this same request made. Its answer is given if it is at hand; otherwise it is worked out again.', schema: {type: string}}
    prefer:
      name: Prefer
      in: header
      description: >-
        `respond-async` asks for a job, which has no time limit. `wait=N` waits up to N seconds, at most 20, for the answer itself before giving a 202.
        A route that records something makes a job only of a preview or a dry run, except an import.
      schema: {type: string, examples: ['respond-async, wait=1']}
    from: {name: from, in: query, description: 'The start of the period, included.', schema: {type: string}}
    to: {name: to, in: query, description: 'The end of the period, not included.', schema: {type: string}}
    asOf: {name: asOf, in: query, description: Use only what had been recorded by then., schema: {type: string}}
    channel: {name: channel, in: query, description: One of the asset's channels., schema: {type: string}}
    segment: {name: segment, in: query, description: One of the asset's segments., schema: {type: string}}
    points: {name: points, in: query, description: About how many points to give., schema: {type: integer}}
    name: {name: name, in: query, description: 'The name of the file, for messages.', schema: {type: string}}
    pairing:
      name: pairing
      in: query
      description: >-
        JSON with any of `sheet`, `headings` (rows, as `3-4`), `decimal`, `columns` (a key for each heading or column number; empty
        for none), `shared` (a value for each key) and `skip` (row numbers). The rest is proposed.
      schema: {type: string}
    dryRun: {name: dryRun, in: query, description: 'Check it, and change nothing.', schema: {type: boolean}}
    preview: {name: preview, in: query, description: 'Give the twin before and after, and record nothing.', schema: {type: boolean}}
  responses:
    Running:
      description: The job is running.
      headers:
        Location: {description: Where to poll it., schema: {type: string}}
      content:
        application/json: {schema: {$ref: '#/components/schemas/Job'}}
    Problem:
      description: >-
        400 bad input, 401 no valid token, 403 a role too low, 404 no such thing, 413 too large, 429 too many requests,
        503 not possible just now. Try the last two again after Retry-After. A 503 without it ran out of time: ask it as a job.
      content:
        application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}
  schemas:
    ActionId: {type: string, description: 'Of your choosing. An action with an id counts once, however often it is sent.'}
    TitleBlock:
      type: object
      properties:
        number: {type: string}
        revision: {type: string}
        title: {type: string}
        client: {type: string}
        prepared: {type: string}
        checked: {type: string}
        approved: {type: string}
        remarks: {type: string}
        zone: {type: string, description: "Such as Europe/Oslo. By default, the structure's."}
        force-unit: {type: string, enum: [kN, tf, kip]}
    ReportToIssue:
      allOf:
        - $ref: '#/components/schemas/TitleBlock'
        - type: object
          properties:
            id: {type: string}
            from: {type: string}
            to: {type: string}
            asOf: {type: string}
            samples: {type: boolean, description: false leaves the samples out of the exports.}
    FileInspected: {$ref: '#/components/schemas/FileStored'}
    Problem:
      type: object
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: The cause and the fix.}
        errors:
          description: For bad input, each fault at its field.
          type: array
          items: {type: object, required: [field, message], properties: {field: {type: string}, message: {type: string}}}
        problems:
          description: For a fleet sheet, each fault at its row.
          type: array
          items: {$ref: '#/components/schemas/SheetImport.Problem'}
    Assets: {type: object, required: [assets], properties: {assets: {type: array, items: {$ref: '#/components/schemas/Summary'}}}}
    Structures: {type: object, required: [structures], properties: {structures: {type: array, items: {$ref: '#/components/schemas/Structure'}}}}
    Curves: {type: object, required: [curves], properties: {curves: {type: array, items: {$ref: '#/components/schemas/Curve'}}}}
    Deliveries: {type: object, required: [deliveries], properties: {deliveries: {type: array, items: {$ref: '#/components/schemas/Delivery'}}}}
    Tokens: {type: object, required: [tokens], properties: {tokens: {type: array, items: {$ref: '#/components/schemas/Token'}}}}
    Health: {type: object, required: [status], properties: {status: {const: UP}}}
    Troubles:
      type: object
      required: [troubles]
      properties:
        troubles:
          type: array
          items:
            type: object
            required: [kind, message]
            properties:
              kind: {enum: [kafka-away, readings-held, twins-stalled, twins-failed, backup-failed, archive-away]}
              message: {type: string}
    Receipt: {type: object, required: [samples], properties: {samples: {type: integer}}}
    Asset:
      type: object
      description: Quantities carry their unit. /api/v1/schema has the whole schema.
      examples:
        - kind: stay-cable
          length: 96 m
          rope: {construction: locked-coil, diameter: 80 mm, metal-area: 4350 mm2, wires: 211, breaking-load: 6300 kN}
          fatigue: {curve: pren-1993-1-11-locked-coil}
          channels: {T1: {measures: tension, unit: kN}}
        - kind: stay-cable
          length: 150 m
          rope: {construction: parallel-strand, strands: 55, strand-area: 150 mm2, breaking-load: 15345 kN}
          fatigue: {curve: en-1993-1-11-parallel-strand}
          channels: {T1: {measures: tension, unit: kN, resolves-cycles: true}}
          limits: {break-rate: [{breaks: 5, within: 30 days, along: 1 m}]}
    StructureDefinition:
      type: object
      properties:
        kind: {enum: [bridge, floater, other]}
        simulated: {type: boolean}
        channels: {type: object, description: 'As in an asset. Each measures temperature, wind-speed, wind-direction or acceleration; or the motion of a floater: surge, sway, latitude, longitude, heave, roll, pitch, yaw or heading.'}
        motion: {type: object, description: 'Where the sensors of motion sit, and the watch circle. See docs/floater.md.'}
        limits: {type: object, description: As in an asset.}
      examples: [{kind: bridge, channels: {air: {measures: temperature, unit: degC}, wind: {measures: wind-speed, unit: m/s}}}]
    Reading:
      type: object
      description: One `value`, or `values` at `rateHz` from `time` on, in the channel's own unit. Null is a missing value.
      properties:
        channel: {type: string}
        time: {type: string, format: date-time}
        value: {type: [number, 'null']}
        rateHz: {type: number}
        values: {type: array, items: {type: [number, 'null']}}
        quality: {type: [string, number, boolean], description: 'Anything but good, true or 192 makes the values missing.'}
      examples: [{channel: T1, time: '2026-01-01T00:00:00Z', rateHz: 10, values: [1500, 1512, null, 1498]}]
    Finding:
      type: object
      properties:
        position: {type: string, description: 'A length from the start of the asset, or of `segment`.'}
        segment: {type: string}
        broken: {type: integer, description: 'Wires, or strands in a fibre rope.'}
        elements: {type: array, items: {type: string}, description: 'Which ones, by their names on the cross-section.'}
        area-loss: {type: string, description: Such as 4 %.}
        diameter: {type: string, description: As measured.}
        valley: {type: boolean}
        termination: {type: boolean}
        corrosion: {enum: [none, light, rough, pitted]}
        corrosion-grade: {type: number, description: 'Of chain, from 1 (new) to 7 (heavy pitting).'}
        zone: {type: string, description: 'Such as splash. The diameters of one zone give its rate of loss.'}
        grip: {type: string, description: 'Of chain: the length across both bars where two links bear.'}
        baseline: {type: boolean, description: 'Of chain: later loss counts from this diameter or grip.'}
        crack: {type: boolean}
    Break:
      type: object
      required: [time]
      properties:
        time: {type: [string, number], description: 'ISO 8601 with a zone, or Unix seconds.'}
        position: {type: string, description: 'A length with its unit, from the start of the asset or of `segment`.'}
        segment: {type: string}
        broken: {type: integer, description: How many wires. Default 1.}
        id: {type: string, description: Tells breaks at one time and place apart.}
      examples: [{time: '2026-01-01T00:00:00Z', position: 12.5 m}]
    Damage:
      allOf:
        - $ref: '#/components/schemas/Finding'
        - type: object
          properties:
            id: {type: string, description: The same id again counts once.}
            time: {type: string}
            reason: {type: string}
      examples: [{id: b-1, time: '2026-01-01T00:00:00Z', position: 12.5 m, broken: 3}]
    Statement:
      type: object
      required: [type]
      properties:
        type: {enum: [damage, breaks, inspection, calibration, exclusion, withdrawal, curve, replacement, sensor-replacement, retensioning, retirement, design, prior-service, unmeasured-time, pretension, reference-period, lift-off, strand-replacement, retraction, barrier]}
        id: {type: string, description: The same id again counts once.}
        reason: {type: string}
        time: {type: string, description: 'damage, inspection, curve, replacement, sensor-replacement, retirement, pretension, lift-off, strand-replacement'}
        from: {type: string, description: 'calibration, exclusion, withdrawal, retensioning, unmeasured-time, pretension, reference-period'}
        to: {type: string, description: 'calibration, exclusion, withdrawal, retensioning, unmeasured-time, reference-period'}
        received-from: {type: string, description: 'withdrawal; spares what had arrived earlier'}
        received-to: {type: string, description: 'withdrawal; spares what arrived from then on'}
        channel: {type: string, description: 'calibration, exclusion, withdrawal, sensor-replacement'}
        tension: {type: string, description: 'pretension; at the fairlead, with its unit'}
        x: {type: string, description: 'pretension; where the floater was, with its unit'}
        y: {type: string, description: pretension}
        z: {type: string, description: pretension}
        yaw: {type: string, description: pretension}
        least-change: {type: string, description: "reference-period; the least share of a stay's force that counts as a change, such as 1 %"}
        force: {type: string, description: 'lift-off; with its unit'}
        strands: {type: array, items: {type: string}, description: 'strand-replacement; such as S12'}
        gain: {type: number, description: 'calibration, sensor-replacement'}
        offset: {type: string, description: 'calibration, sensor-replacement; with its unit'}
        combine: {type: boolean, description: 'calibration; true applies it on top of earlier ones that it overlaps, and false replaces them. Left out, it replaces them with a warning'}
        segment: {type: string, description: 'damage, inspection, curve, replacement, design, prior-service, unmeasured-time, pretension'}
        fatigue: {type: object, description: 'curve, replacement; as in an asset. Keys left out stay as they were, but a new rope has no prior damage'}
        rope: {type: object, description: 'replacement; whole, as in an asset'}
        breaks: {type: array, items: {$ref: '#/components/schemas/Break'}, description: breaks}
        method: {anyOf: [{$ref: '#/components/schemas/InspectionMethod'}, {enum: [lift-off, vibration, other], description: lift-off}]}
        conditions: {enum: [good, normal, bad], description: 'inspection; of a crack test'}
        links: {type: integer, description: 'inspection; how many links of chain, if not all in the stretch'}
        inspector: {type: string, description: inspection}
        start: {type: string, description: 'inspection; with `end`, the stretch that was seen'}
        end: {type: string, description: inspection}
        findings: {type: array, items: {$ref: '#/components/schemas/Finding'}, description: 'inspection; none, if nothing was found'}
        damage-per-year: {type: number, description: 'design, prior-service; a Miner sum without factors'}
        curve: {type: string, description: "design, prior-service; the one that `damage-per-year` is on. By default the segment's"}
        cases: {type: array, items: {$ref: '#/components/schemas/LoadCase'}, description: 'design, prior-service; in place of `damage-per-year`'}
        cycles-per-year: {type: string, description: 'design, prior-service; packed, as the route for load cases writes it'}
        residue: {enum: [repeated, half], description: 'design, prior-service; how the cycles that a history left open were counted'}
        years: {type: number, description: 'prior-service; how long it lasted'}
        until: {type: string, description: 'prior-service; in place of `years`, counted from `installed`'}
        source: {enum: [own, neighbour, design], description: 'unmeasured-time; where its damage is estimated from'}
        neighbour: {type: string, description: 'unmeasured-time; the id of a measured asset'}
        neighbour-segment: {type: string, description: unmeasured-time}
        factor: {type: number, description: "unmeasured-time; this rope's damage over the neighbour's"}
        uncertainty: {type: [number, string], description: 'unmeasured-time: how many times higher or lower the estimate may be. lift-off: a share, such as 2 %'}
        assets: {description: 'withdrawal, to a structure; the ropes that it is also for', anyOf: [{const: all}, {type: array, items: {type: string}}]}
        of: {type: string, description: 'retraction; the id of the statement to undo'}
      examples: [{type: calibration, channel: T1, from: '2026-03-01', gain: 0.952381, reason: Load cell read 5 % high}]
    InspectionMethod: {enum: [visual, close-visual, crack-test, magnetic, diameter], description: inspection}
    LoadCase:
      type: object
      required: [probability, duration]
      properties:
        name: {type: string}
        probability: {type: [number, string], description: 'Its share of the time. Those of all cases add up to 1.'}
        duration: {type: string, description: 'Of the history that was counted, such as 3 h.'}
        cycles:
          description: Packed, as the route for load cases writes them, or listed.
          anyOf:
            - type: string
            - {type: array, items: {type: object, properties: {range: {type: string}, mean: {type: string}, count: {type: number}}}}
    WhatIf:
      type: object
      properties:
        years: {type: number, description: More time at the recent damage rate.}
        broken: {type: integer, description: More broken wires at the worst place.}
        segment: {type: string}
        fatigue: {type: object, description: 'Another curve or other factors, as in an asset. Keys left out stay as they are.'}
        storm:
          description: A recorded period again.
          type: object
          properties: {from: {type: string}, to: {type: string}, times: {type: integer}}
        events: {type: array, items: {$ref: '#/components/schemas/Statement'}}
        extension: {type: [number, string], description: 'Asks whether it may serve so many years past its design life, or past today if that is later. Not with `years`.'}
        until: {type: string, description: The same up to a date.}
        planned:
          description: Work to be done meanwhile. An inspection is taken to find nothing, and a replacement is like for like.
          type: array
          items:
            type: object
            required: [type, time]
            properties:
              type: {enum: [inspection, replacement]}
              time: {type: string}
              segment: {type: string}
              method: {$ref: '#/components/schemas/InspectionMethod'}
              conditions: {enum: [good, normal, bad]}
              links: {type: integer}
      examples: [{years: 10, broken: 5}, {extension: 10, planned: [{type: inspection, time: '2030-06-01', method: crack-test}]}]
    NewToken:
      type: object
      required: [name, role]
      properties:
        name: {type: string, description: Shown as the author of what is done with it.}
        role: {enum: [sensor, viewer, engineer, admin]}
        assets: {type: array, items: {type: string}, description: 'For a sensor, asset ids. One that ends in * stands for all that begin so.'}
        structures: {type: array, minItems: 1, items: {type: string}, description: 'Limits it to the structures of these names, and their ropes. Not for an admin.'}
        expires: {type: string, description: 'A time, a date, or a span such as 90 days. Default never.'}
