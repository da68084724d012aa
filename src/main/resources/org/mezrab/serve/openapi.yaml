openapi: 3.0.3
info:
  title: Mezrab
  version: "1"
  description: Each route takes a file as its body, and answers as the command of its name does.
paths:
  /v1/chords:
    post:
      operationId: chords
      summary: The chords of a recording
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/language"
        - {name: format, in: query, explode: false, schema: {type: array, default: [json], items: {type: string, enum: [json, lab, jams, midi, html]}}}
        - {name: vocabulary, in: query, description: "majmin gives only triads", schema: {type: string, enum: [large, majmin], default: large}}
        - {name: no-smoothing, in: query, description: "Each frame on its own", schema: {type: boolean, default: false}}
        - {name: notation, in: query, description: "D:7/5 or D7/A", schema: {type: string, enum: [harte, leadsheet], default: harte}}
      requestBody: {$ref: "#/components/requestBodies/file"}
      responses:
        "200": {$ref: "#/components/responses/result"}
        default: {$ref: "#/components/responses/refusal"}
  /v1/dastgah:
    post:
      operationId: dastgah
      summary: The mode and the gusheh of a recording, a pitch track or a score
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/language"
        - {name: format, in: query, explode: false, schema: {type: array, default: [json], items: {type: string, enum: [json, text, html]}}}
        - {name: timeline, in: query, description: "Also follow the modulations", schema: {type: boolean, default: false}}
        - {name: pitch-step, in: query, description: "Seconds between the rows of a track without times", schema: {type: number}}
        - {name: together, in: query, description: "The body may be a form of files, which are one performance", schema: {type: boolean, default: false}}
        - $ref: "#/components/parameters/reference-pitch"
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema: {type: string, format: binary}
          multipart/form-data:
            schema: {type: object, properties: {file: {type: array, items: {type: string, format: binary}}}}
      responses:
        "200": {$ref: "#/components/responses/result"}
        default: {$ref: "#/components/responses/refusal"}
  /v1/melody:
    post:
      operationId: melody
      summary: The notes and the pitch track of the lead melody
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/language"
        - {name: format, in: query, explode: false, schema: {type: array, default: [json], items: {type: string, enum: [json, text, f0, midi, musicxml, html]}}}
        - $ref: "#/components/parameters/reference-pitch"
      requestBody: {$ref: "#/components/requestBodies/file"}
      responses:
        "200": {$ref: "#/components/responses/result"}
        default: {$ref: "#/components/responses/refusal"}
  /v1/onsets:
    post:
      operationId: onsets
      summary: The notes of a plucked solo
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/language"
        - {name: format, in: query, explode: false, schema: {type: array, default: [json], items: {type: string, enum: [json, text, times, audacity, jams, midi, html]}}}
        - {name: strokes, in: query, description: "Every stroke, with no grouping of tremolo", schema: {type: boolean, default: false}}
        - {name: method, in: query, description: "The network, or a published detector", schema: {type: string, enum: [network, epd, ed], default: network}}
        - {name: set, in: query, description: "Constants, such as decoding.threshold=0.3", schema: {type: array, items: {type: string}}}
        - $ref: "#/components/parameters/reference-pitch"
      requestBody: {$ref: "#/components/requestBodies/file"}
      responses:
        "200": {$ref: "#/components/responses/result"}
        default: {$ref: "#/components/responses/refusal"}
  /health:
    get:
      operationId: health
      summary: Whether the server is up
      responses:
        "200":
          description: It is, with its models loaded
          content:
            application/json:
              example: {status: ok, version: 0.2.0, tasks: [chords, dastgah, melody, onsets]}
components:
  parameters:
    name:
      name: name
      in: query
      description: Labels the result, and tells the kind of file by its extension. It is never opened.
      schema: {type: string}
    language:
      name: language
      in: query
      description: The language of the reports. The Persian is model-written.
      schema: {type: string, enum: [en, fa], default: en}
    reference-pitch:
      name: reference-pitch
      in: query
      description: The pitch of A4 that notes are named from, in Hz; by default the recording's own.
      schema: {type: number, minimum: 220, maximum: 880}
  requestBodies:
    file:
      required: true
      content:
        application/octet-stream:
          schema: {type: string, format: binary}
  responses:
    result:
      description: The result. Several formats or files come as a form, whose parts are named by their extensions.
      headers:
        Mezrab-Warning:
          description: A warning of the command's, such as that the file is truncated; percent-encoded
          schema: {type: string}
      content:
        application/json:
          schema: {type: object, required: [file], properties: {file: {type: string}}, additionalProperties: true}
        "*/*":
          schema: {type: string, format: binary}
    refusal:
      description: >-
        400 a bad parameter or body; 403 a foreign Host or Origin; 408 a stalled upload; 413 too large an upload;
        415 a form in place of the file; 422 a file that cannot be used; 503 too many requests waiting;
        507 an upload that the server could not store
      content:
        application/json:
          schema: {type: object, required: [error], properties: {error: {type: string}}}
