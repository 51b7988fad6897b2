openapi: 3.0.3
info:
  title: Meshbasis
  version: 1.4.0
  description: Optimal interpolation windows for particle-mesh Ewald. Units are nm, e and kJ/mol. Parameter names and word
    values ignore letter case. [Open the explorer](./).
servers:
  - {url: .}
tags:
  - {name: Bases}
  - {name: Tuning}
  - {name: Systems}
  - {name: Models}
  - {name: Jobs}
paths:
  /bases:
    get:
      tags: [Bases]
      operationId: getBasis
      summary: The optimal window for a βh and a width
      description: General bases are stored at βh = 0.05, 0.06, … 1.00 and interpolated linearly. The body depends on the
        request and solverVersion alone.
      security:
        - {apiKey: []}
        - {}
      parameters:
        - {$ref: '#/components/parameters/betaH'}
        - {$ref: '#/components/parameters/beta'}
        - {$ref: '#/components/parameters/h'}
        - {$ref: '#/components/parameters/C'}
        - {$ref: '#/components/parameters/order'}
        - {$ref: '#/components/parameters/scheme'}
        - {$ref: '#/components/parameters/form'}
        - {$ref: '#/components/parameters/degree'}
        - {$ref: '#/components/parameters/continuity'}
        - {$ref: '#/components/parameters/model'}
        - {$ref: '#/components/parameters/exact'}
        - {$ref: '#/components/parameters/mesh'}
        - {$ref: '#/components/parameters/format'}
        - {$ref: '#/components/parameters/lengthUnit'}
        - {$ref: '#/components/parameters/solverVersion'}
        - {$ref: '#/components/parameters/wait'}
        - {$ref: '#/components/parameters/pending'}
      responses:
        '200':
          description: The basis, with a strong ETag.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Basis'}
            text/plain:
              schema: {type: string}
            text/csv:
              schema: {type: string}
            text/x-c:
              schema: {type: string}
            text/x-fortran:
              schema: {type: string}
        '202': {$ref: '#/components/responses/Accepted'}
        '304': {$ref: '#/components/responses/NotModified'}
        default: {$ref: '#/components/responses/Problem'}
  /splits:
    get:
      tags: [Bases]
      operationId: getSplit
      summary: The optimal split and window for a cutoff and a mesh spacing
      description: General pairs are stored at R = 2.5, 2.6, … 12 and interpolated linearly. The body depends on the
        request and solverVersion alone.
      security:
        - {apiKey: []}
        - {}
      parameters:
        - name: cutoffCells
          in: query
          description: R, the cutoff over the mesh spacing. Give this, or cutoff and h. The order is 3 to 8.
          schema: {type: number, minimum: 2.5, maximum: 12}
          example: 5
        - {$ref: '#/components/parameters/cutoff'}
        - {$ref: '#/components/parameters/h'}
        - {$ref: '#/components/parameters/C'}
        - {$ref: '#/components/parameters/order'}
        - {$ref: '#/components/parameters/scheme'}
        - name: form
          in: query
          description: A pair's window is a polynomial.
          schema: {type: string, enum: [polynomial], default: polynomial}
        - {$ref: '#/components/parameters/degree'}
        - {$ref: '#/components/parameters/continuity'}
        - {$ref: '#/components/parameters/model'}
        - {$ref: '#/components/parameters/exact'}
        - {$ref: '#/components/parameters/mesh'}
        - {$ref: '#/components/parameters/format'}
        - {$ref: '#/components/parameters/lengthUnit'}
        - {$ref: '#/components/parameters/solverVersion'}
        - {$ref: '#/components/parameters/wait'}
        - {$ref: '#/components/parameters/pending'}
      responses:
        '200':
          description: The pair, with a strong ETag.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SplitPair'}
            text/plain:
              schema: {type: string}
            text/csv:
              schema: {type: string}
            text/x-c:
              schema: {type: string}
            text/x-fortran:
              schema: {type: string}
        '202': {$ref: '#/components/responses/Accepted'}
        '304': {$ref: '#/components/responses/NotModified'}
        default: {$ref: '#/components/responses/Problem'}
  /tables:
    get:
      tags: [Bases]
      operationId: getTable
      summary: The whole ladder in one file
      description: For compute nodes with no network. meshbasis.h and the LAMMPS style read the text format.
        With split=optimal it holds pairs, which a model with its cutoff fits.
      security:
        - {apiKey: []}
        - {}
      parameters:
        - {$ref: '#/components/parameters/C'}
        - {$ref: '#/components/parameters/order'}
        - {$ref: '#/components/parameters/scheme'}
        - name: form
          in: query
          description: As for /bases.
          schema: {type: string, enum: [hermite, polynomial], default: hermite}
          example: polynomial
        - {$ref: '#/components/parameters/degree'}
        - {$ref: '#/components/parameters/continuity'}
        - {$ref: '#/components/parameters/split'}
        - {$ref: '#/components/parameters/model'}
        - {$ref: '#/components/parameters/cutoff'}
        - {$ref: '#/components/parameters/lengthUnit'}
        - name: format
          in: query
          description: Overrides the Accept header. The default is text.
          schema: {type: string, enum: [text, json]}
        - {$ref: '#/components/parameters/solverVersion'}
        - {$ref: '#/components/parameters/wait'}
        - {$ref: '#/components/parameters/pending'}
      responses:
        '200':
          description: The 96 rungs.
          content:
            text/plain:
              schema: {type: string}
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [entries, url]
                properties:
                  entries: {type: array, items: {oneOf: [{$ref: '#/components/schemas/Basis'}, {$ref: '#/components/schemas/SplitPair'}]}}
                  url: {type: string}
        '202': {$ref: '#/components/responses/Accepted'}
        '304': {$ref: '#/components/responses/NotModified'}
        default: {$ref: '#/components/responses/Problem'}
  /comparisons:
    get:
      tags: [Bases]
      operationId: getComparison
      summary: Estimated errors of the optimal window or pair and of its rivals
      security:
        - {apiKey: []}
        - {}
      parameters:
        - {$ref: '#/components/parameters/betaH'}
        - {$ref: '#/components/parameters/beta'}
        - {$ref: '#/components/parameters/h'}
        - {$ref: '#/components/parameters/split'}
        - {$ref: '#/components/parameters/cutoffCells'}
        - {$ref: '#/components/parameters/cutoff'}
        - {$ref: '#/components/parameters/C'}
        - {$ref: '#/components/parameters/order'}
        - {$ref: '#/components/parameters/scheme'}
        - {$ref: '#/components/parameters/form'}
        - {$ref: '#/components/parameters/degree'}
        - {$ref: '#/components/parameters/continuity'}
        - {$ref: '#/components/parameters/model'}
        - {$ref: '#/components/parameters/exact'}
        - {$ref: '#/components/parameters/lengthUnit'}
        - {$ref: '#/components/parameters/wait'}
        - {$ref: '#/components/parameters/pending'}
      responses:
        '200':
          description: Dimensionless errors.
          content:
            application/json:
              schema:
                oneOf:
                  - {$ref: '#/components/schemas/Comparison'}
                  - {$ref: '#/components/schemas/PairComparison'}
        '202': {$ref: '#/components/responses/Accepted'}
        '304': {$ref: '#/components/responses/NotModified'}
        default: {$ref: '#/components/responses/Problem'}
  /catalog:
    get:
      tags: [Bases]
      operationId: getCatalog
      summary: What is stored
      description: Every parameter but page and size is a filter. Pairs are listed with split=optimal.
        Bases of systems are listed only with the API key.
      security:
        - {apiKey: []}
        - {}
      parameters:
        - {$ref: '#/components/parameters/C'}
        - {$ref: '#/components/parameters/order'}
        - name: scheme
          in: query
          description: Only this scheme.
          schema: {type: string, enum: [ad, ik]}
        - name: form
          in: query
          description: Only this form.
          schema: {type: string, enum: [hermite, polynomial]}
        - {$ref: '#/components/parameters/model'}
        - {$ref: '#/components/parameters/betaH'}
        - {$ref: '#/components/parameters/split'}
        - {$ref: '#/components/parameters/cutoffCells'}
        - {$ref: '#/components/parameters/page'}
        - {$ref: '#/components/parameters/size'}
      responses:
        '200':
          description: By scheme, order and βh.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, page, size, total, next]
                properties:
                  items: {type: array, items: {oneOf: [{$ref: '#/components/schemas/CatalogEntry'}, {$ref: '#/components/schemas/PairEntry'}]}}
                  page: {type: integer}
                  size: {type: integer}
                  total: {type: integer}
                  next: {type: string, nullable: true, description: The URL of the next page.}
        default: {$ref: '#/components/responses/Problem'}
  /parameters:
    get:
      tags: [Tuning]
      operationId: getParameters
      summary: A run’s error and what to do about it, or the smallest mesh that reaches an accuracy
      description: Give system, or else box, atoms and sumSquaredCharges. If no order can reach the accuracy the answer
        is a 422 whose bestAccuracy can be reached.
      security:
        - {apiKey: []}
        - {}
      parameters:
        - name: system
          in: query
          description: The id of an uploaded system.
          schema: {type: string}
        - name: box
          in: query
          description: 'The cell in nm: an edge; three edges; three edges and three angles in degrees; nine vector components; or a GRO line.'
          schema: {type: string}
          example: '3.74'
        - name: atoms
          in: query
          description: The number of atoms.
          schema: {type: integer, minimum: 1}
          example: 5184
        - name: sumSquaredCharges
          in: query
          description: Σq² in e².
          schema: {type: number}
          example: 1802.9
        - name: model
          in: query
          description: The molecules of a system that is only described.
          schema: {type: string}
          example: tip3p
        - name: accuracy
          in: query
          description: The RMS force error to stay below, real and reciprocal together. Give this or match.
          schema: {type: number}
          example: 0.1
        - name: accuracyUnit
          in: query
          description: kJ/mol/nm by default, whatever lengthUnit says. lammps is a share of the force between unit charges 1 Å apart.
          schema: {type: string, enum: [kJ/mol/nm, kcal/mol/angstrom, eV/angstrom, lammps]}
        - name: match
          in: query
          description: Reach the error that this code's own settings have on this system. It sets the default scheme.
          schema: {type: string, enum: [gromacs, openmm, amber, namd, lammps]}
        - name: tolerance
          in: query
          description: With match, that code's own tolerance, where it is not the usual one.
          schema: {type: number, minimum: 1.0e-12, maximum: 0.01}
        - name: spacing
          in: query
          description: With match, that code's own mesh spacing, where it is not the usual one.
          schema: {type: number}
        - name: currentOrder
          in: query
          description: With match, the order that the run has now, where it is not the usual one.
          schema: {type: integer, minimum: 3, maximum: 12}
        - name: currentMesh
          in: query
          description: With match, the mesh that the run’s input names, as K or K1,K2,K3. A size of 0 is left to the code.
          schema: {type: string}
        - name: currentBeta
          in: query
          description: With match, the splitting parameter that the run’s input names, in nm⁻¹.
          schema: {type: number}
        - name: hardware
          in: query
          description: With match, any gives settings that the code’s CPU and GPU builds both take, and cpu also those for its CPU build alone.
          schema: {type: string, enum: [any, cpu]}
        - name: dielectric
          in: query
          description: With match, the constant that divides the run’s Coulomb forces, where it is not 1.
          schema: {type: number, minimum: 0.001, maximum: 1000000}
        - name: unmodelled
          in: query
          description: With match, what else the run has that bears on its electrostatics, as up to 12 names of up to 80 characters with commas between them. No lines are then given.
          schema: {type: string}
        - name: candidates
          in: query
          description: With match, false leaves out the candidates, which need a changed code and take most of the time.
          schema: {type: boolean}
        - name: cutoff
          in: query
          required: true
          description: 'The real-space cutoff: 0.1 to 4 nm, or up to 100 if lengthUnit is stated. A list of up to 8 gives candidates for each; with match its first is the run’s own.'
          schema: {type: string}
          example: '1.0'
        - name: order
          in: query
          description: Keep the order at this value.
          schema: {type: integer, minimum: 3, maximum: 8}
        - name: beta
          in: query
          description: Keep the splitting parameter at this value, in nm⁻¹.
          schema: {type: number}
        - {$ref: '#/components/parameters/split'}
        - {$ref: '#/components/parameters/scheme'}
        - {$ref: '#/components/parameters/form'}
        - {$ref: '#/components/parameters/lengthUnit'}
        - {$ref: '#/components/parameters/wait'}
        - {$ref: '#/components/parameters/pending'}
      responses:
        '200':
          description: A candidate for each order from 3 to 8 that can reach the accuracy.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Parameters'}
        '202': {$ref: '#/components/responses/Accepted'}
        '304': {$ref: '#/components/responses/NotModified'}
        default: {$ref: '#/components/responses/Problem'}
  /systems:
    post:
      tags: [Systems]
      operationId: postSystem
      summary: Upload a snapshot
      description: 'One coordinate file, alone or in a multipart form with a topology (prmtop, PSF, GROMACS top with its
        includes, OpenMM System XML, LAMMPS data), an xsc file and the run’s settings (mdp, md.log, mdin, mdout, NAMD configuration). The
        text of gmx dump -s is all of these. Each may be gzipped. Up to 2,000,000 atoms, 256 files and
        512 MB. The parameters may be fields of the form. A single file may also be the whole body, under any other media type.'
      security:
        - {apiKey: []}
        - {}
      parameters:
        - name: charges
          in: query
          description: 'For a file without charges: a list of a water model, name:charge and residue:name:charge, such as
            tip3p,NA:1,CL:-1.'
          schema: {type: string}
        - {$ref: '#/components/parameters/box'}
        - {$ref: '#/components/parameters/lengthUnit'}
        - name: format
          in: query
          description: That of the coordinates. It overrides the detection from the content.
          schema: {type: string, enum: [xyz, lammps, pqr, gro, pdb, rst7, ncrst, crd, coor, state, dump, gmxdump]}
        - name: style
          in: query
          description: The atom style of a LAMMPS data file, such as hybrid charge molecular.
          schema: {type: string}
        - name: name
          in: query
          description: A name to list it under.
          schema: {type: string, maxLength: 200}
      requestBody: {$ref: '#/components/requestBodies/Files'}
      responses:
        '200':
          description: It was stored already.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/System'}
        '201':
          description: Stored.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/System'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Systems]
      operationId: listSystems
      summary: The stored systems
      security:
        - {apiKey: []}
        - {}
      parameters:
        - {$ref: '#/components/parameters/page'}
        - {$ref: '#/components/parameters/size'}
      responses:
        '200':
          description: The newest first.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, page, size, total, next]
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/System'}}
                  page: {type: integer}
                  size: {type: integer}
                  total: {type: integer}
                  next: {type: string, nullable: true, description: The URL of the next page.}
        default: {$ref: '#/components/responses/Problem'}
  /systems/files:
    post:
      tags: [Systems]
      operationId: identifyFiles
      summary: Tell what each of some files is for
      description: It takes files as POST /systems does, and stores nothing. The first megabyte of each is enough.
      security:
        - {apiKey: []}
        - {}
      requestBody: {$ref: '#/components/requestBodies/Files'}
      responses:
        '200':
          description: The files, in the order in which they came.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [files]
                properties:
                  files: {type: array, items: {$ref: '#/components/schemas/FileKind'}}
        default: {$ref: '#/components/responses/Problem'}
  /systems/{id}/errors:
    get:
      tags: [Systems]
      operationId: getErrors
      summary: Run PME on the system with each window
      security:
        - {apiKey: []}
        - {}
      parameters:
        - {$ref: '#/components/parameters/systemId'}
        - name: beta
          in: query
          description: The splitting parameter in nm⁻¹. With a cutoff it may be left out, and the B-spline's best is taken.
          schema: {type: number}
          example: 3
        - name: mesh
          in: query
          required: true
          description: 'K or K1,K2,K3: 2 to 4096 each and at most 512³ in all, memory permitting.'
          schema: {type: string}
          example: '10'
        - name: cutoff
          in: query
          description: The real-space cutoff. It adds the whole error of each window, and the optimal pairs.
          schema: {type: number}
          example: 0.5
        - {$ref: '#/components/parameters/C'}
        - {$ref: '#/components/parameters/order'}
        - {$ref: '#/components/parameters/scheme'}
        - {$ref: '#/components/parameters/form'}
        - {$ref: '#/components/parameters/degree'}
        - {$ref: '#/components/parameters/continuity'}
        - name: model
          in: query
          description: Adds windows.model, the basis fitted to this model.
          schema: {type: string}
        - {$ref: '#/components/parameters/lengthUnit'}
        - {$ref: '#/components/parameters/wait'}
        - {$ref: '#/components/parameters/pending'}
      responses:
        '200':
          description: Measured and predicted errors.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Errors'}
        '202': {$ref: '#/components/responses/Accepted'}
        '304': {$ref: '#/components/responses/NotModified'}
        default: {$ref: '#/components/responses/Problem'}
  /systems/{id}:
    get:
      tags: [Systems]
      operationId: getSystem
      summary: One system
      security:
        - {apiKey: []}
        - {}
      parameters:
        - {$ref: '#/components/parameters/systemId'}
      responses:
        '200':
          description: The system.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/System'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Systems]
      operationId: deleteSystem
      summary: Delete a system with its bases and measured errors
      security:
        - {apiKey: []}
        - {}
      parameters:
        - {$ref: '#/components/parameters/systemId'}
      responses:
        '204': {description: Deleted.}
        default: {$ref: '#/components/responses/Problem'}
  /models:
    get:
      tags: [Models]
      operationId: listModels
      summary: The built-in and the posted models
      parameters:
        - {$ref: '#/components/parameters/page'}
        - {$ref: '#/components/parameters/size'}
      responses:
        '200':
          description: The built-in ones first.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, page, size, total, next]
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Model'}}
                  page: {type: integer}
                  size: {type: integer}
                  total: {type: integer}
                  next: {type: string, nullable: true, description: The URL of the next page.}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Models]
      operationId: postModel
      summary: Store a mixture of rigid molecules and ions
      description: Up to 256 sites in all. The id is a hash of the content.
      security:
        - {apiKey: []}
        - {}
      parameters:
        - {$ref: '#/components/parameters/lengthUnit'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Mixture'}
            example:
              molecules:
                - count: 1
                  sites:
                    - {charge: -0.82, position: [0, 0, 0]}
                    - {charge: 0.41, position: [0.1, 0, 0]}
                    - {charge: 0.41, position: [-0.0333, 0.0943, 0]}
      responses:
        '200':
          description: It was stored already.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Model'}
        '201':
          description: Stored.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Model'}
        default: {$ref: '#/components/responses/Problem'}
  /models/{id}:
    get:
      tags: [Models]
      operationId: getModel
      summary: One model
      parameters:
        - name: id
          in: path
          required: true
          schema: {type: string}
          example: tip3p
      responses:
        '200':
          description: The model.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Model'}
        default: {$ref: '#/components/responses/Problem'}
  /jobs:
    post:
      tags: [Jobs]
      operationId: postJob
      summary: Optimise a basis at exactly this βh, or a pair at exactly this R
      description: The same request gives the same job. A failed or cancelled one starts again.
      security:
        - {apiKey: []}
        - {}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/JobRequest'}
            example: {betaH: 0.4, C: 3, scheme: ad}
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Jobs]
      operationId: listJobs
      summary: The jobs
      description: Jobs about systems are listed only with the API key.
      security:
        - {apiKey: []}
        - {}
      parameters:
        - name: status
          in: query
          description: Only these.
          schema: {type: string, enum: [queued, running, succeeded, failed, cancelled]}
        - name: comparisons
          in: query
          description: With false, the jobs that were made for a comparison are left out.
          schema: {type: boolean}
        - {$ref: '#/components/parameters/page'}
        - {$ref: '#/components/parameters/size'}
      responses:
        '200':
          description: The newest first.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, page, size, total, next]
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Job'}}
                  page: {type: integer}
                  size: {type: integer}
                  total: {type: integer}
                  next: {type: string, nullable: true, description: The URL of the next page.}
        default: {$ref: '#/components/responses/Problem'}
  /jobs/{id}:
    get:
      tags: [Jobs]
      operationId: getJob
      summary: One job
      security:
        - {apiKey: []}
        - {}
      parameters:
        - {$ref: '#/components/parameters/jobId'}
      responses:
        '200':
          description: The job.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Job'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Jobs]
      operationId: cancelJob
      summary: Cancel a queued or running job
      description: A job that has succeeded or failed gives a 409, as the example does a second after it was posted.
      security:
        - {apiKey: []}
        - {}
      parameters:
        - {$ref: '#/components/parameters/jobId'}
      responses:
        '200':
          description: The cancelled job.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Job'}
        default: {$ref: '#/components/responses/Problem'}
components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: 'Only if the service has meshbasis.api-key: then for POST, DELETE and all about systems.'
  parameters:
    betaH:
      name: betaH
      in: query
      description: Splitting parameter × mesh spacing. Give this, or beta and h.
      schema: {type: number, minimum: 0.05, maximum: 1}
      example: 0.4
    split:
      name: split
      in: query
      description: Ewald's Gaussian, or a split that is optimised together with the window.
      schema: {type: string, enum: [gaussian, optimal], default: gaussian}
    cutoffCells:
      name: cutoffCells
      in: query
      description: With split=optimal, the cutoff over the mesh spacing.
      schema: {type: number, minimum: 2.5, maximum: 12}
    cutoff:
      name: cutoff
      in: query
      description: The real-space cutoff of a pair, which a model needs. It is 0.1 to 4 nm, or up to 100 if lengthUnit is stated.
      schema: {type: number}
    beta:
      name: beta
      in: query
      description: The splitting parameter in nm⁻¹. Needs h.
      schema: {type: number}
    h:
      name: h
      in: query
      description: The mesh spacing in nm. With a model it is 0.005 to 0.45, or up to 5 if lengthUnit is stated.
      schema: {type: number}
    C:
      name: C
      in: query
      description: The half-width in cells. Give this or order.
      schema: {type: number, minimum: 1.5, maximum: 6, multipleOf: 0.5}
      example: 3
    order:
      name: order
      in: query
      description: 2C, the number of mesh points that a charge touches along an axis.
      schema: {type: integer, minimum: 3, maximum: 12}
    scheme:
      name: scheme
      in: query
      description: 'How the code gets forces: by analytical differentiation, or by ik in Fourier space.'
      schema: {type: string, enum: [ad, ik], default: ad}
    form:
      name: form
      in: query
      description: A cubic Hermite spline with 40 nodes in a cell, or one polynomial in each cell.
      schema: {type: string, enum: [hermite, polynomial], default: hermite}
    degree:
      name: degree
      in: query
      description: 'Polynomial form only: from order − 1 to order + 3. The default is the order.'
      schema: {type: integer}
    continuity:
      name: continuity
      in: query
      description: Polynomial form only. The default is value; none needs scheme=ik.
      schema: {type: string, enum: [none, value, slope]}
    model:
      name: model
      in: query
      description: A built-in water model such as tip3p, or the id of a posted model or system. It helps ad most.
      schema: {type: string}
    exact:
      name: exact
      in: query
      description: Optimise at this very βh instead of interpolating. A basis with a model always is.
      schema: {type: boolean}
    mesh:
      name: mesh
      in: query
      description: A mesh size K. Adds transform, φ̃(m/K) for m = 0..⌊K/2⌋, or for a pair deconvolution. Not with CSV.
      schema: {type: integer, minimum: 1, maximum: 8192}
    format:
      name: format
      in: query
      description: Overrides the Accept header. The default is json.
      schema: {type: string, enum: [json, text, csv, c, fortran]}
    lengthUnit:
      name: lengthUnit
      in: query
      description: The unit of the lengths and β in this request; nm by default. Answers are always in nm.
      schema: {type: string, enum: [nm, angstrom]}
    solverVersion:
      name: solverVersion
      in: query
      description: The answer is this version's, and may be cached for good, or else a 400 names the versions that there are.
      schema: {type: integer}
    wait:
      name: wait
      in: query
      description: Seconds to wait for a job that the answer needs.
      schema: {type: number, minimum: 0, maximum: 60, default: 20}
    pending:
      name: pending
      in: query
      description: The status for work that is not done after the wait. With 503, `curl --fail --retry` does the waiting.
      schema: {type: integer, enum: [202, 503], default: 202}
    page:
      name: page
      in: query
      description: Counts from 0.
      schema: {type: integer, minimum: 0, maximum: 1000000, default: 0}
    size:
      name: size
      in: query
      description: Items on a page.
      schema: {type: integer, minimum: 1, maximum: 1000, default: 100}
    box:
      name: box
      in: query
      description: 'The cell in nm: an edge; three edges; three edges and three angles in degrees; nine vector components; or a GRO line.'
      schema: {type: string}
    jobId:
      name: id
      in: path
      required: true
      description: From a 202 answer. The example is the job that the example of POST /jobs makes.
      schema: {type: string}
      example: '08985f0fc4953a1ac614a6cddb07c412'
    systemId:
      name: id
      in: path
      required: true
      description: The id from POST /systems. The example is the system that its example stores.
      schema: {type: string}
      example: sys-a6c7f303eda531869cb0685872242d62
  requestBodies:
    Files:
      required: true
      content:
        multipart/form-data:
          schema:
            type: object
            properties:
              file: {type: array, items: {type: string, format: binary}}
            required: [file]
        text/plain:
          schema: {type: string}
          example: |
            3
            Lattice="12 0 0 0 12 0 0 0 12" Properties=species:S:1:pos:R:3:charge:R:1
            O 5.0 5.0 5.0 -0.834
            H 5.757 5.586 5.0 0.417
            H 4.243 5.586 5.0 0.417
  responses:
    Accepted:
      description: The work is queued. Ask again, or follow the job to its result.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Job'}
      headers:
        Location:
          schema: {type: string}
        Retry-After:
          schema: {type: integer}
    NotModified: {description: If-None-Match holds the ETag.}
    Problem:
      description: What is wrong, and what is allowed.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
  schemas:
    Basis:
      type: object
      additionalProperties: false
      required: [betaH, C, order, scheme, form, model, h, source, neighbours, error, amplification, warnings, solverVersion,
        url]
      properties:
        betaH: {type: number}
        C: {type: number}
        order: {type: integer}
        scheme: {type: string, enum: [ad, ik]}
        form: {type: string, enum: [hermite, polynomial]}
        model: {type: string, nullable: true}
        h: {type: number, nullable: true, description: 'The spacing in nm, if there is a model.'}
        source: {type: string, enum: [stored, interpolated]}
        neighbours:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [betaH, weight]
            properties:
              betaH: {type: number}
              weight: {type: number}
          description: The two rungs of an interpolated basis; else empty.
        hermite:
          type: object
          description: φ and φ′ at x = 0, dx, … C, with φ(0) = 1.
          additionalProperties: false
          required: [dx, values, derivatives]
          properties:
            dx: {type: number}
            values: {type: array, items: {type: number}}
            derivatives: {type: array, items: {type: number}}
        polynomial: {$ref: '#/components/schemas/Polynomial'}
        transform: {type: array, items: {type: number}}
        error:
          type: object
          description: Dimensionless, and of these very coefficients. Times 138.935·⟨q²⟩·√(ρβ) it is an RMS force in kJ/mol/nm.
          additionalProperties: false
          required: [aliasing, truncation, total, bspline, gain]
          properties:
            aliasing: {type: number}
            truncation: {type: number}
            total: {type: number}
            bspline: {type: number, description: The total for the B-spline of this order.}
            gain: {type: number, description: bspline/total}
        amplification: {type: number, description: φ̃(0)/φ̃(½)}
        warnings:
          type: array
          items: {type: string}
          description: What to know before trusting the answer, and what to do instead.
        solverVersion: {type: integer}
        url: {type: string}
    Polynomial:
      type: object
      description: With ∫φ = 1.
      additionalProperties: false
      required: [degree, continuity, coefficients]
      properties:
        degree: {type: integer}
        continuity: {type: string, enum: [none, value, slope]}
        coefficients:
          type: array
          items: {type: array, items: {type: number}}
          description: A row for each cell from left to right, in ascending powers of t = x − (the cell’s centre).
    SplitPair:
      type: object
      additionalProperties: false
      required: [cutoffCells, C, order, scheme, form, model, cutoff, source, neighbours, split, polynomial, error, amplification,
        warnings, solverVersion, url]
      properties:
        cutoffCells: {type: number}
        C: {type: number}
        order: {type: integer}
        scheme: {type: string, enum: [ad, ik]}
        form: {type: string, enum: [polynomial]}
        model: {type: string, nullable: true}
        cutoff: {type: number, nullable: true, description: 'In nm, if there is a model.'}
        source: {type: string, enum: [stored, interpolated]}
        neighbours:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [cutoffCells, weight]
            properties:
              cutoffCells: {type: number}
              weight: {type: number}
        split:
          type: object
          description: With t = r/cutoff and w = 2t² − 1.
          additionalProperties: false
          required: [legendre, betaCutoff, energyPolynomial, forcePolynomial]
          properties:
            legendre: {type: array, items: {type: number}, description: 'χ(t) = Σ legendre[k]·P₂ₖ(t).'}
            betaCutoff: {type: number, description: √π χ(0).}
            energyPolynomial: {type: array, items: {type: number}, description: 'E, in ascending powers of w. The short-range potential is 1/r − E/cutoff.'}
            forcePolynomial: {type: array, items: {type: number}, description: 'F, likewise. The short-range force over r is 1/r³ − F/cutoff³.'}
        polynomial: {$ref: '#/components/schemas/Polynomial'}
        deconvolution: {type: array, items: {type: number}, description: The factor of the kernel along one axis at m/K.}
        error:
          type: object
          description: Dimensionless, real and reciprocal together. Times 138.935·⟨q²⟩·√(ρ/cutoff) it is an RMS force in kJ/mol/nm.
          additionalProperties: false
          required: [total, gaussian, bspline, gain]
          properties:
            total: {type: number}
            gaussian: {type: number, description: The optimal window with the Gaussian at its best β.}
            bspline: {type: number, description: The B-spline with the Gaussian at its best β.}
            gain: {type: number, description: bspline/total}
        amplification: {type: number, description: φ̃(0)/φ̃(½)}
        warnings: {type: array, items: {type: string}}
        solverVersion: {type: integer}
        url: {type: string}
    PairComparison:
      type: object
      additionalProperties: false
      required: [cutoffCells, C, order, scheme, form, model, cutoff, bspline, gaussian, prolate, optimal, basis, warnings,
        solverVersion, url]
      properties:
        cutoffCells: {type: number}
        C: {type: number}
        order: {type: integer}
        scheme: {type: string, enum: [ad, ik]}
        form: {type: string, enum: [polynomial]}
        model: {type: string, nullable: true}
        cutoff: {type: number, nullable: true, description: 'In nm, if there is a model.'}
        bspline: {$ref: '#/components/schemas/PairEstimate'}
        gaussian: {$ref: '#/components/schemas/PairEstimate'}
        prolate: {$ref: '#/components/schemas/PairEstimate'}
        optimal: {$ref: '#/components/schemas/PairEstimate'}
        basis: {type: string}
        warnings: {type: array, items: {type: string}}
        solverVersion: {type: integer}
        url: {type: string}
    PairEstimate:
      type: object
      additionalProperties: false
      required: [total, shape, bandwidth, note]
      properties:
        total: {type: number, nullable: true}
        shape: {type: number, nullable: true, description: The prolate window’s best H.}
        bandwidth: {type: number, nullable: true, description: The prolate split’s best c.}
        note: {type: string, nullable: true, description: 'Why the error is null, if it is.'}
    PairEntry:
      type: object
      additionalProperties: false
      required: [cutoffCells, C, order, scheme, form, model, cutoff, degree, continuity, total, solverVersion, created, url]
      properties:
        cutoffCells: {type: number}
        C: {type: number}
        order: {type: integer}
        scheme: {type: string, enum: [ad, ik]}
        form: {type: string, enum: [polynomial]}
        model: {type: string, nullable: true}
        cutoff: {type: number, nullable: true, description: 'In nm, if there is a model.'}
        degree: {type: integer}
        continuity: {type: string}
        total: {type: number}
        solverVersion: {type: integer}
        created: {type: string, format: date-time}
        url: {type: string}
    Comparison:
      type: object
      additionalProperties: false
      required: [betaH, C, order, scheme, form, model, h, truncation, bspline, kaiserBessel, prolate, optimal, basis, warnings,
        solverVersion, url]
      properties:
        betaH: {type: number}
        C: {type: number}
        order: {type: integer}
        scheme: {type: string, enum: [ad, ik]}
        form: {type: string, enum: [hermite, polynomial]}
        model: {type: string, nullable: true}
        h: {type: number, nullable: true}
        truncation: {type: number, description: The same for every window.}
        bspline: {$ref: '#/components/schemas/Estimate'}
        kaiserBessel: {$ref: '#/components/schemas/Estimate'}
        prolate: {$ref: '#/components/schemas/Estimate'}
        optimal: {$ref: '#/components/schemas/Estimate'}
        basis: {type: string}
        warnings:
          type: array
          items: {type: string}
          description: What to know before trusting the answer, and what to do instead.
        solverVersion: {type: integer}
        url: {type: string}
    Estimate:
      type: object
      additionalProperties: false
      required: [aliasing, total, shape, note]
      properties:
        aliasing: {type: number, nullable: true}
        total: {type: number, nullable: true}
        shape: {type: number, nullable: true, description: A rival’s best shape H.}
        note: {type: string, nullable: true, description: 'Why the errors are null, if they are.'}
    CatalogEntry:
      type: object
      additionalProperties: false
      required: [betaH, C, order, scheme, form, degree, continuity, model, h, aliasing, solverVersion, created, url]
      properties:
        betaH: {type: number}
        C: {type: number}
        order: {type: integer}
        scheme: {type: string, enum: [ad, ik]}
        form: {type: string, enum: [hermite, polynomial]}
        degree: {type: integer, nullable: true}
        continuity: {type: string, nullable: true}
        model: {type: string, nullable: true}
        h: {type: number, nullable: true}
        aliasing: {type: number}
        solverVersion: {type: integer}
        created: {type: string, format: date-time}
        url: {type: string}
    Parameters:
      type: object
      description: Errors are RMS forces in kJ/mol/nm.
      additionalProperties: false
      required: [system, accuracy, cutoff, scheme, form, candidates, unreachable, warnings, solverVersion, url]
      properties:
        system: {type: string, nullable: true}
        accuracy: {type: number}
        cutoff: {type: number}
        scheme: {type: string}
        form: {type: string}
        split: {type: string, enum: [gaussian, optimal]}
        current:
          type: object
          description: With match, the settings that the code chooses at the first cutoff.
          additionalProperties: false
          required: [code, tolerance, order, scheme, beta, mesh, meshPoints, betaH, predicted, predictedReal, predictedReciprocal]
          properties:
            code: {type: string}
            codeName: {type: string, description: As people write it.}
            place: {type: string, description: A sentence on where new lines go in that code’s input.}
            tolerance: {type: number}
            order: {type: integer}
            scheme: {type: string}
            beta: {type: number, description: 'In nm⁻¹. For a pair, that of the Gaussian with the same self energy.'}
            mesh: {type: array, items: {type: integer}}
            meshPoints: {type: integer}
            betaH: {type: number}
            predicted: {type: number, description: The total RMS force error.}
            predictedReal: {type: number}
            predictedReciprocal: {type: number}
            measured: {type: number, description: 'The total on this snapshot, unless it is too large to measure. Prefer it to predicted.'}
            input: {type: string, description: 'The same in the code’s own words. It is empty if the run has something that is not modelled.'}
        stock:
          type: object
          description: With match, the best that the unmodified code can do at the first cutoff with no more error than current.
          additionalProperties: false
          required: [order, beta, mesh, meshPoints, betaH, predicted, predictedReal, predictedReciprocal, input, keep]
          properties:
            order: {type: integer}
            beta: {type: number, description: In nm⁻¹.}
            mesh: {type: array, items: {type: integer}}
            meshPoints: {type: integer}
            betaH: {type: number}
            predicted: {type: number, description: The total RMS force error.}
            predictedReal: {type: number}
            predictedReciprocal: {type: number}
            measured: {type: number, description: 'The total on this snapshot, unless it is too large to measure.'}
            input: {type: string, description: The lines for the code’s input.}
            keep: {type: boolean, description: 'True where nothing makes a whole step clearly quicker. The rest then repeats current.'}
        meaning:
          type: object
          description: With match, what the present error means.
          additionalProperties: false
          required: [rmsForce, share, overDefaults, lammpsAccuracy, scale, text]
          properties:
            rmsForce: {type: number, nullable: true, description: The RMS Coulomb force from atoms that are not bonded neighbours. It needs an uploaded system.}
            share: {type: number, nullable: true, description: 'The error over that force, unless the forces all but cancel.'}
            overDefaults: {type: number, description: The error over that of the code’s defaults at the same cutoff.}
            lammpsAccuracy: {type: number, description: The error as a share of the force between unit charges 1 Å apart.}
            scale: {type: number, description: 'The factor for the run’s dielectric and its massless sites. Every error here has it, and those of the errors route do not.'}
            text: {type: string, description: The same in sentences.}
        verdict:
          type: object
          description: With match, what to do with the unmodified code.
          additionalProperties: false
          required: [text, unmodelled]
          properties:
            text: {type: string}
            stepTime: {type: number, description: 'Unless stock.keep is true, the modelled time of a whole step with its lines over the present one.'}
            sharper: {$ref: '#/components/schemas/Rival'}
            caution: {type: string, description: What to know before taking any new lines.}
            unmodelled: {type: array, items: {type: string}, description: 'What the run has that is not modelled. If there is any, there are no lines.'}
        plugin: {type: string, description: 'With match=lammps, the shell commands that run an unchanged input with the plugin.'}
        candidates:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [order, beta, mesh, meshPoints, betaH, predicted, predictedReal, predictedReciprocal, basis, errors,
              bspline, meshPointsSaved, warnings]
            properties:
              order: {type: integer}
              cutoff: {type: number}
              cutoffCells: {type: number, description: R of a pair.}
              beta: {type: number, description: 'In nm⁻¹. For a pair, that of the Gaussian with the same self energy.'}
              mesh: {type: array, items: {type: integer}}
              meshPoints: {type: integer}
              betaH: {type: number}
              predicted: {type: number, description: The total RMS force error.}
              predictedReal: {type: number}
              predictedReciprocal: {type: number}
              measured: {type: number, description: 'The total on this snapshot, where predictions are poor.'}
              input: {type: string, description: 'With match, the same in the code’s own words. It starts with a comment if it is only for a changed code.'}
              basis: {type: string, description: The URL of the basis or pair.}
              errors:
                type: string
                nullable: true
                description: The URL that measures it on an uploaded system.
              gaussian: {$ref: '#/components/schemas/Rival'}
              bspline: {$ref: '#/components/schemas/Rival'}
              meshPointsSaved: {type: integer, nullable: true}
              warnings:
                type: array
                items: {type: string}
                description: What to know before trusting the answer, and what to do instead.
        unreachable:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [order, bestAccuracy]
            properties:
              order: {type: integer}
              cutoff: {type: number}
              bestAccuracy: {type: number, description: An accuracy that this order does reach.}
        warnings:
          type: array
          items: {type: string}
          description: What to know before trusting the answer, and what to do instead.
        solverVersion: {type: integer}
        url: {type: string}
    Rival:
      type: object
      description: Other settings for comparison. In a candidate they are for the B-spline, or beside a pair for the optimal window, and are null or absent if that cannot reach the accuracy. As sharper they are the present mesh with a β that is clearly more accurate.
      nullable: true
      additionalProperties: false
      required: [beta, mesh, meshPoints, betaH, predicted, predictedReal, predictedReciprocal]
      properties:
        beta: {type: number, description: 'In nm⁻¹. For a pair, that of the Gaussian with the same self energy.'}
        mesh: {type: array, items: {type: integer}}
        meshPoints: {type: integer}
        betaH: {type: number}
        predicted: {type: number, description: The total RMS force error.}
        predictedReal: {type: number}
        predictedReciprocal: {type: number}
        measured: {type: number, description: 'The total on this snapshot, where predictions are poor.'}
        input: {type: string, description: 'With match, the same in the code’s own words, if it can take them.'}
    System:
      type: object
      additionalProperties: false
      required: [id, name, format, atoms, cell, volume, netCharge, sumSquaredCharges, warnings, created, url]
      properties:
        id: {type: string, description: It also serves as a model.}
        name: {type: string, nullable: true}
        format: {type: string, enum: [xyz, lammps, pqr, gro, pdb, rst7, ncrst, crd, coor, state, dump, gmxdump]}
        code: {type: string, nullable: true, description: 'The code that has this format, as match names that.'}
        atoms: {type: integer}
        cell:
          type: array
          items: {type: array, items: {type: number}}
          description: The three edge vectors, in nm.
        volume: {type: number}
        netCharge: {type: number}
        sumSquaredCharges: {type: number}
        warnings:
          type: array
          items: {type: string}
          description: What to know before trusting the answer, and what to do instead.
        created: {type: string, format: date-time}
        url: {type: string}
        run:
          type: object
          description: The settings that came with an upload, with the code’s defaults where they say nothing. They are not stored.
          additionalProperties: false
          required: [code, cutoff, order, tolerance, spacing, mesh, beta]
          properties:
            code: {type: string, enum: [gromacs, openmm, amber, namd]}
            cutoff: {type: number, description: In nm.}
            order: {type: integer}
            tolerance: {type: number, nullable: true}
            spacing: {type: number, nullable: true, description: In nm.}
            mesh: {type: array, items: {type: integer}, nullable: true}
            beta: {type: number, nullable: true, description: In nm⁻¹.}
            dielectric: {type: number}
            unmodelled: {type: array, items: {type: string}, description: What else the run has that may bear on its electrostatics.}
        parameters: {type: string, description: The URL of the advice for that run.}
    FileKind:
      type: object
      additionalProperties: false
      required: [name, role, code, problem]
      properties:
        name: {type: string}
        role:
          type: string
          enum: [coordinates, topology, system, include, cell, settings, charges, unused]
          description: A system is coordinates and a topology at once. Beside other coordinates it is their topology.
        code: {type: string, nullable: true, description: 'The code whose format it has, as match names that.'}
        problem: {type: string, nullable: true, description: 'Why it is unused, and what to do.'}
    Errors:
      type: object
      description: Forces are RMS in kJ/mol/nm, and energies are in kJ/mol.
      additionalProperties: false
      required: [system, beta, mesh, h, betaH, C, order, scheme, form, reference, windows, warnings, solverVersion, url]
      properties:
        system: {type: string}
        beta: {type: number}
        mesh: {type: array, items: {type: integer}}
        h: {type: number, description: The RMS of the three spacings.}
        betaH: {type: number}
        cutoff: {type: number}
        C: {type: number}
        order: {type: integer}
        scheme: {type: string, enum: [ad, ik]}
        form: {type: string, enum: [hermite, polynomial]}
        reference:
          type: object
          additionalProperties: false
          required: [method, mesh, predicted, energy, rmsForce]
          properties:
            method: {type: string, enum: [direct, mesh]}
            mesh: {type: array, items: {type: integer}, nullable: true}
            predicted: {type: number, description: Its own estimated error.}
            energy: {type: number, description: Without the self term.}
            rmsForce: {type: number}
        windows:
          type: object
          additionalProperties: false
          required: [bspline, kaiserBessel, prolate, optimal, tailored]
          properties:
            bspline: {$ref: '#/components/schemas/WindowErrors'}
            kaiserBessel: {$ref: '#/components/schemas/WindowErrors'}
            prolate: {$ref: '#/components/schemas/WindowErrors'}
            optimal: {$ref: '#/components/schemas/WindowErrors'}
            tailored: {$ref: '#/components/schemas/WindowErrors'}
            model: {$ref: '#/components/schemas/WindowErrors'}
        splits:
          type: object
          description: With a cutoff of 2.5 to 12 mesh cells, up to order 8.
          additionalProperties: false
          properties:
            optimal: {$ref: '#/components/schemas/PairErrors'}
            tailored: {$ref: '#/components/schemas/PairErrors'}
            model: {$ref: '#/components/schemas/PairErrors'}
        warnings:
          type: array
          items: {type: string}
          description: What to know before trusting the answer, and what to do instead.
        solverVersion: {type: integer}
        url: {type: string}
    WindowErrors:
      type: object
      additionalProperties: false
      required: [measured, predicted, energyError, shape, basis, note]
      properties:
        measured: {type: number}
        predicted:
          type: number
          nullable: true
          description: From the system’s measured structure factor.
        energyError: {type: number, description: PME minus the reference.}
        shape: {type: number, nullable: true}
        basis: {type: string, nullable: true}
        note: {type: string, nullable: true, description: 'Why predicted is null, if it is.'}
        total:
          type: object
          description: With a cutoff, real and reciprocal together. The other members are of the reciprocal part.
          additionalProperties: false
          required: [measured, predicted, largest]
          properties:
            measured: {type: number}
            predicted: {type: number, nullable: true}
            largest: {type: number, description: The error of the worst atom.}
    PairErrors:
      type: object
      additionalProperties: false
      required: [measured, predicted, largest, energyError, basis]
      properties:
        measured: {type: number, description: Real and reciprocal together.}
        predicted: {type: number}
        largest: {type: number, description: The error of the worst atom.}
        energyError: {type: number}
        basis: {type: string}
    Mixture:
      type: object
      additionalProperties: false
      required: [molecules]
      properties:
        molecules: {type: array, items: {$ref: '#/components/schemas/Molecule'}}
        lengthUnit: {type: string, enum: [nm, angstrom]}
    Molecule:
      type: object
      additionalProperties: false
      required: [sites]
      properties:
        count: {type: number, description: Relative to the other molecules; 1 by default.}
        sites:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [charge, position]
            properties:
              charge: {type: number}
              position: {type: array, items: {type: number}, minItems: 3, maxItems: 3}
    Model:
      type: object
      additionalProperties: false
      required: [id, name, builtIn, molecules, url]
      properties:
        id: {type: string}
        name: {type: string, nullable: true}
        builtIn: {type: boolean}
        molecules: {type: array, items: {$ref: '#/components/schemas/Molecule'}}
        url: {type: string}
    JobRequest:
      type: object
      description: The parameters of GET /bases, or with split=optimal those of GET /splits.
      additionalProperties: false
      properties:
        betaH: {type: number, minimum: 0.05, maximum: 1}
        beta: {type: number}
        h: {type: number}
        split: {type: string, enum: [gaussian, optimal]}
        cutoffCells: {type: number, minimum: 2.5, maximum: 12}
        cutoff: {type: number}
        C: {type: number, minimum: 1.5, maximum: 6, multipleOf: 0.5}
        order: {type: integer, minimum: 3, maximum: 12}
        scheme: {type: string, enum: [ad, ik], default: ad}
        form: {type: string, enum: [hermite, polynomial], default: hermite}
        degree: {type: integer}
        continuity: {type: string, enum: [none, value, slope]}
        model:
          oneOf:
            - {type: string}
            - {$ref: '#/components/schemas/Mixture'}
        exact: {type: boolean}
        mesh: {type: integer, minimum: 1, maximum: 8192}
        format: {type: string, enum: [json, text, csv, c, fortran]}
        lengthUnit: {type: string, enum: [nm, angstrom]}
        solverVersion: {type: integer}
        wait: {type: number, minimum: 0, maximum: 60, default: 0}
    Job:
      type: object
      additionalProperties: false
      required: [id, status, kind, request, progress, result, error, created, updated, url]
      properties:
        id: {type: string}
        status: {type: string, enum: [queued, running, succeeded, failed, cancelled]}
        kind: {type: string, enum: [basis, table, errors, parameters]}
        request: {type: object, additionalProperties: true}
        progress: {type: number, minimum: 0, maximum: 1}
        result:
          type: string
          nullable: true
          description: The URL of the answer, once the job has succeeded.
        error: {type: string, nullable: true, description: Why it failed.}
        created: {type: string, format: date-time}
        updated: {type: string, format: date-time}
        url: {type: string}
    Problem:
      type: object
      description: RFC 9457.
      additionalProperties: false
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        instance: {type: string}
        field: {type: string}
        value: {type: string, nullable: true}
        allowed: {type: string}
        line: {type: integer, nullable: true, description: In an uploaded file.}
        mismatch: {type: boolean, description: True if an upload’s topology is of another system than its coordinates.}
        job: {type: string, description: The URL of the job that failed or was cancelled.}
        bestAccuracy: {type: number}
