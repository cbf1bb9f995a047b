/** The specs that CI runs in Firefox. Each pattern meets a test's file, titles and tags, and must match some test. */
export const IN_CI = [
  // Every condition of a journey, and the fixture as users meet it.
  /field-guide\.spec/,
  // A broken app for each check, and a command that starts Firefox.
  /gate\/faulty\.spec.* catches /,
  /gate\/clicks\.spec.* catches /,
  /gate\/(forms|reconnect)\.spec.* catches /,
  /nothing that forms types reaches/,
  /gate\/old-tab\.spec.* catches /,
  /gate\/reconnect\.spec.* catches a reload on the online event/,
  /gate\/faulty\.spec.*@firefox/,
  /swoff check fails a worker/,
  // What Swoff does in another way in Firefox.
  /view\.spec/,
  /layout\.spec/,
  /restart-browser\.spec/,
  /a device shares the origin/,
  /worker-controls\.spec/,
  /worker-events\.spec/,
  /network\/conditions\.spec/,
  /the HTTP cache makes no offline assertion hold/,
  // The worker: its strategies, an update, the outbox and a change of user.
  /worker\/network\.spec/,
  /worker\/slow-install\.spec/,
  /an update to the name v2/,
  /an old tab gets its dropped chunks/,
  /outbox\/requests\.spec.*byte for byte/,
  /outbox\/requests\.spec.*file from disk/,
  /a change of user removes/,
  /when the server is gone, a page opens however/,
  /writes are held from everybody else/,
];
