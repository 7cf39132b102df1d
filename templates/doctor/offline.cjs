// Loaded first in each process in which `stubsmith doctor` runs a project's code. That code then
// reaches no database or other server, and takes no port from a running copy of the app.
/* global module, process, require */
// eslint-disable-next-line @typescript-eslint/no-require-imports
const { Server, Socket } = require('node:net');

const { connect } = Socket.prototype;
const { listen } = Server.prototype;
/** The servers that the project's code has tried to start. */
const servers = [];

Socket.prototype.connect = function () {
  const error = new Error('stubsmith doctor allows no connections');
  process.nextTick(() => this.destroy(Object.assign(error, { code: 'ECONNREFUSED' })));
  this.connecting = true;
  return this;
};

Server.prototype.listen = function () {
  servers.push(this);
  return this;
};

/** Starts a server on a free port of this machine, and gives the way to connect to it. */
async function serve(server) {
  server.removeAllListeners('listening');
  await new Promise((resolve) => listen.call(server, 0, '127.0.0.1', resolve));
  return () => connect.call(new Socket(), server.address().port, '127.0.0.1');
}

module.exports = { servers, serve };
