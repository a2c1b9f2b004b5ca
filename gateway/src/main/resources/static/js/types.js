/**
 * The API's answers, as far as the pages use them.
 *
 * @typedef {{time: string, speed: number, paused: boolean, online: boolean}} Clock
 * @typedef {{id: string, kind: string, form: string, position: string, aspect: string, automatic: boolean, failed: boolean, description?: string}} Signal
 * @typedef {{id: string, called: string, detected: string, released: boolean}} Points
 * @typedef {{train: string, at: string, mayPass: string[], wants?: string}} Authority
 * @typedef {{id: string, name: string, online: boolean, signaller?: string, signallerId?: string,
 *   signals: Signal[], points: Points[],
 *   trackCircuits: {id: string, state: string, locked: boolean}[], routes: string[], authorities: Authority[],
 *   bells: {box: string, attention: boolean, unanswered: string[]}[], welwyn: {section: string, releasedAt?: string}[],
 *   closed: boolean, weather: {fog: boolean, dark: boolean}, incidents: Incident[], nextSteps: NextStep[]}} Box
 * @typedef {{id: string, section: string, kind: string, from: string, since: string, train?: string, text?: string,
 *   steps: {step: string, box: string, train?: string, text?: string}[],
 *   findings: {finding: string, train?: string, direction?: string}[],
 *   permits: {train: string, purpose: string, direction: string, stage: string}[]}} Incident
 * @typedef {{incident?: string, command: Command, role: string, waitingFor?: string, rule?: string}} NextStep
 * @typedef {{number: number, train?: string, code?: string, from?: string, stage?: string}} Movement
 * @typedef {{id: string, method: string, state: string, trains: string[], from: string, to: string, direction: string,
 *   movement?: Movement, equipment: Record<string, string>, occupiedSince?: string, incidents: string[], overdue: boolean}} Section
 * @typedef {{train: string, direction: string, track: string, section?: string, box?: string, mph: number,
 *   lateSeconds: number, destination?: string, trainId?: number}} Train
 * @typedef {{clock: Clock, boxes: Box[], sections: Section[], trains: Train[]}} Railway
 *
 * @typedef {{from?: string, to?: string, train?: string, other?: string, text?: string, code?: string, meaning?: string,
 *   repeat?: boolean, signaller?: string, movement?: Movement, stage?: string, berth?: string, tiploc?: string,
 *   timing?: string, lateSeconds?: number, signal?: string, track?: string, points?: string, trackCircuit?: string,
 *   fault?: string, node?: string, sequence?: number, kind?: string, step?: string, finding?: string, direction?: string,
 *   instruction?: string, terms?: {purpose: string}, particulars?: {text?: string}, box?: string, closed?: boolean,
 *   failed?: boolean, perDay?: number}} Details
 * @typedef {{box: string, node: string, sequence: number, type: string, time: string, actor: string, train?: string,
 *   section?: string, rules: string[], hash?: string, event: Details}} Entry
 *
 * @typedef {{name?: string, box?: string, mileage?: string, tiploc?: string, tracks: string[], sections: string[], miles: number[]}} Row
 * @typedef {{id: string, rows: Row[]}} Line
 * @typedef {{name: string, boxes: {id: string, name: string, mileage?: string}[], places: {tiploc: string, name: string}[],
 *   lines: Line[], bells: Record<string, string>}} Layout
 * @typedef {{id: string, name: string, role: string, boxes: string[]}} Holder
 *
 * @typedef {{x: number, y: number}} Spot
 * @typedef {{id: string, line: Spot[], circuit?: string, section?: string, tunnel: boolean, buffers: Spot[]}} DrawnTrack
 * @typedef {{id: string, number: number, name: string, kind: string, form: string, working: string, direction: string,
 *   at: Spot, berth?: string, standing: boolean}} DrawnSignal
 * @typedef {{id: string, number: number, name: string, groundFrame: boolean,
 *   ends: {plate: Spot, joint: Spot, normal: string, reverse: string}[]}} DrawnPoints
 * @typedef {{id: string, entry: string, exit?: string, to: string, end: Spot, tracks: string[], section?: string,
 *   reducedOverlap: boolean}} DrawnRoute
 * @typedef {{id: string, method: string, neighbour: string, name: string, sends?: string, receives?: string,
 *   staff: boolean, slotted: boolean}} BlockEnd
 * @typedef {{box: string, width: number, height: number, tracks: DrawnTrack[], signals: DrawnSignal[], points: DrawnPoints[],
 *   berths: {at: Spot, signal?: string, section?: string}[], captions: {text: string, at: Spot, station: boolean}[],
 *   routes: DrawnRoute[], sections: BlockEnd[], timingPoints: string[]}} Diagram
 *
 * @typedef {{train: string, time: string, depart?: string, place?: string, direction: string, onward?: string,
 *   destination: string, running: boolean, lateSeconds: number}} Due
 * @typedef {{train: string, uid: string, calls: {tiploc: string, arrive: string, depart: string}[]}} Booked
 * @typedef {{type: string, section?: string, signal?: string, points?: string, from?: string, to?: string, train?: string,
 *   code?: string, position?: string, repeat?: boolean, incident?: string, step?: string,
 *   action?: string, instruction?: string, purpose?: string, direction?: string, trackCircuit?: string,
 *   [other: string]: unknown}} Command
 */
export {};
