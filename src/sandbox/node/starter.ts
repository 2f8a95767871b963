// The script of the guest's process. It loads main.ts's bundle, whose code cache spares each process from parsing it.
import { evaluateFile } from '../../host/node/scripts.ts';

type Bundle = (load: NodeJS.Require, folder: string) => void;

evaluateFile<Bundle>(`${import.meta.dirname}/sandbox-core.js`)(require, import.meta.dirname);
