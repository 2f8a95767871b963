/** `_socket`: socket pairs, which asyncio needs, and a clear refusal of all that would reach a network. */
import {
  allocate,
  asBool,
  asBuffer,
  asInt32,
  asKeywords,
  asRest,
  asSize,
  asWritableBuffer,
  builtinType,
  def,
  defineModule,
  defineType,
  ERRNO,
  Exc,
  error,
  exceptionType,
  type Members,
  makeBytes,
  NO_BYTES,
  None,
  newException,
  noneOr,
  optional,
  osError,
  PyFloat,
  PyObject,
  putBytes,
  S,
  TypeFlag,
  toFloat,
  tupleOf,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { type Endpoint, endpoints, openPair, waitUntil } from './pairs.ts';

const CONSTANTS = {
  AF_UNSPEC: 0,
  AF_UNIX: 1,
  AF_INET: 2,
  AF_INET6: 10,
  SOCK_STREAM: 1,
  SOCK_DGRAM: 2,
  SHUT_RD: 0,
  SHUT_WR: 1,
  SHUT_RDWR: 2,
  SOL_SOCKET: 1,
  SO_REUSEADDR: 2,
  SO_ERROR: 4,
  SOMAXCONN: 4096,
  IPPROTO_IP: 0,
  IPPROTO_TCP: 6,
  IPPROTO_UDP: 17,
  AI_PASSIVE: 1,
  MSG_OOB: 1,
  has_ipv6: false,
};
const NETWORK_FUNCTIONS = [
  'getaddrinfo',
  'getnameinfo',
  'gethostbyname',
  'gethostbyname_ex',
  'gethostbyaddr',
  'getservbyname',
  'getservbyport',
];
const NETWORK_METHODS = ['_accept', 'bind', 'connect', 'connect_ex', 'listen', 'sendto', 'recvfrom'];

function refuse(): never {
  throw newException(Exc.OSError, ERRNO.ENOSYS, 'Voom has no network access');
}

class PySocket extends PyObject {
  descriptor = -1;
  /** In seconds. Undefined waits for ever. */
  timeout: number | undefined = undefined;

  get endpoint(): Endpoint {
    const endpoint = endpoints().get(this.descriptor);
    if (endpoint === undefined) throw osError('EBADF');
    return endpoint;
  }

  /** The endpoint, once it is ready. */
  when(condition: 'canReceive' | 'canSend'): Endpoint {
    if (waitUntil(() => this.endpoint[condition], this.timeout)) return this.endpoint;
    throw this.timeout === 0 ? osError('EAGAIN') : error(Exc.TimeoutError, 'timed out');
  }

  shutdown(how: number): Value {
    if (how < 0 || how > CONSTANTS.SHUT_RDWR) throw osError('EINVAL');
    if (how !== CONSTANTS.SHUT_WR) this.endpoint.incoming.isShut = true;
    if (how !== CONSTANTS.SHUT_RD) this.endpoint.outgoing.isShut = true;
    return None;
  }

  detach(): number {
    const { descriptor } = this;
    this.descriptor = -1;
    return descriptor;
  }
}

function asTimeout(value: Value): number | undefined {
  const seconds = value === None ? undefined : toFloat(value);
  if (seconds !== undefined && !(seconds >= 0)) throw valueError('Timeout value out of range');
  return seconds;
}

const timeoutValue = (seconds: number | undefined): Value => (seconds === undefined ? None : new PyFloat(seconds));
const newDefaults = (): { timeout?: number } => ({});

function attach(socket: PySocket, descriptor: number): PySocket {
  if (!endpoints().has(descriptor)) throw osError('ENOTSOCK');
  socket.descriptor = descriptor;
  socket.timeout = S.interpreter.state(newDefaults).timeout;
  return socket;
}

const socketType = builtinType('_socket.socket', PySocket, TypeFlag.Subclassable);

function addTransfers(m: Members<PySocket>): void {
  m.method('send(data, /)', 'Send what fits, and return its length.', [asBuffer], (self, data) =>
    self.when('canSend').send(data),
  );
  m.method('sendall(data, /)', 'Send all the data.', [asBuffer], (self, data) => {
    for (let sent = 0; sent < data.length; ) sent += self.when('canSend').send(data.subarray(sent));
    return None;
  });
  m.method('recv(size, /)', 'Receive up to size bytes.', [asSize], (self, size) => {
    if (size < 0) throw valueError('negative buffersize in recv');
    return makeBytes(size === 0 ? NO_BYTES : self.when('canReceive').receive(size));
  });
  m.method(
    'recv_into(buffer, nbytes=0)',
    'Receive into a buffer.',
    [asWritableBuffer, optional(asSize)],
    (self, target, size = 0) => {
      if (size < 0) throw valueError('negative buffersize in recv_into');
      if (size > target.length) throw valueError('buffer too small for requested bytes');
      return putBytes(target, 0, self.when('canReceive').receive(size || target.length));
    },
  );
}

defineType<PySocket>(socketType, {
  doc: 'One end of a socket pair.',
  slots: { __repr__: (self) => `<socket object, fd=${self.descriptor}, family=1, type=1, proto=0>` },
  members(m) {
    const number = optional(asInt32);
    const setTimeout = (self: PySocket, seconds: number | undefined): Value => {
      self.timeout = seconds;
      return None;
    };
    m.constructEmpty((cls) => allocate(cls, PySocket));
    m.init(
      'socket(family=-1, type=-1, proto=-1, fileno=None)',
      'Take over a descriptor.',
      [number, number, number, noneOr(asInt32)],
      (self, _family, _type, _proto, descriptor) => attach(self, descriptor ?? refuse()) && None,
    );
    m.field('family', () => CONSTANTS.AF_UNIX);
    m.field('type', () => CONSTANTS.SOCK_STREAM);
    m.field('proto', () => 0);
    m.property('timeout', (self) => timeoutValue(self.timeout));
    addTransfers(m);
    m.method('fileno()', 'The descriptor, or -1 once closed.', [], (self) => self.descriptor);
    m.method('detach()', 'Give up the descriptor without closing it.', [], (self) => self.detach());
    m.method('shutdown(how, /)', 'End one direction or both.', [asInt32], (self, how) => self.shutdown(how));
    m.method('close()', 'Close the socket.', [], (self) => {
      if (self.descriptor >= 0) self.shutdown(CONSTANTS.SHUT_RDWR);
      endpoints().delete(self.detach());
      return None;
    });
    m.method('settimeout(timeout, /)', 'Set how long to wait.', [asTimeout], setTimeout);
    m.method('gettimeout()', 'How long the socket waits.', [], (self) => timeoutValue(self.timeout));
    m.method('setblocking(flag, /)', 'Wait for ever, or never.', [asBool], (self, blocks) =>
      setTimeout(self, blocks ? undefined : 0),
    );
    m.method('getblocking()', 'Whether the socket waits at all.', [], (self) => self.timeout !== 0);
    for (const name of ['getsockname', 'getpeername'])
      m.method(`${name}()`, 'The empty address.', [], (self) => self.endpoint && '');
    for (const name of NETWORK_METHODS) m.method(`${name}(*args)`, 'Not supported.', [asRest], refuse);
  },
});

const lookupErrors = ['herror', 'gaierror'].map((name) => exceptionType(`socket.${name}`, Exc.OSError));

export const socketModule = defineModule('_socket', 'Socket pairs. Voom has no network access.', (module) => {
  const defaults = S.interpreter.state(newDefaults);
  const number = optional(asInt32);
  module.types(socketType, ...lookupErrors);
  module.values({ ...CONSTANTS, SocketType: socketType, error: Exc.OSError, timeout: Exc.TimeoutError });
  module.functions(
    def(
      'socketpair(family=1, type=1, proto=0, /)',
      'Make two connected stream sockets.',
      [number, number, number],
      (family = 1, type = 1) => {
        if (family !== CONSTANTS.AF_UNIX || type !== CONSTANTS.SOCK_STREAM) refuse();
        return tupleOf(openPair().map((descriptor) => attach(new PySocket(), descriptor)));
      },
    ),
    def('gethostname()', 'The only host that Voom knows.', [], () => 'localhost'),
    def('getdefaulttimeout()', 'The time-out of new sockets.', [], () => timeoutValue(defaults.timeout)),
    def('setdefaulttimeout(timeout, /)', 'Set the time-out of new sockets.', [asTimeout], (seconds) => {
      defaults.timeout = seconds;
      return None;
    }),
    ...NETWORK_FUNCTIONS.map((name) => def(`${name}(*args, **kwargs)`, 'Not supported.', [asRest, asKeywords], refuse)),
  );
});
