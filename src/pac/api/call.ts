/** Calling an API, with plain values or by CALLNAT. */

import { unsupported } from '../../natural/runtime/errors.ts';
import type { SuppliedSubprogram } from '../../natural/runtime/host.ts';
import { Gate } from '../../security/gate.ts';
import { PacOfApi } from '../exits/exits.ts';
import type { Pac, PacVisitor } from '../pac.ts';
import { apis } from './all.ts';
import { type AnyAnswer, type AnyApi, apiParm, onceThere, type Soon } from './api.ts';
import { bind, storeValues, valuesIn } from './conversion.ts';
import { fieldsOf, type Plain } from './layout.ts';
import { messages } from './messages.ts';
import { refusalOf } from './refusal.ts';

// biome-ignore format: a table
const absent = [
  'APINAPP', 'APINENTS', 'APINJOB', 'APINLCKS', 'APINLINK', 'APINLNKS', 'APINLSRC', 'APINMEOL', 'APINMR', 'APINOBLL',
  'APINOSLS', 'APINSELO', 'APINSTFF', 'APINSTT', 'APINTEXL',
];

/** `code` is API-FUNC. */
export function callApi(pac: Pac, api: AnyApi, code: string, parm: Readonly<Record<string, Plain>>): Soon<AnyAnswer> {
  const [main = '', sub = ''] = code;
  const perform = api.functions[main];
  if (!perform) {
    const known = Object.keys(api.functions).join(', ');
    return { number: messages.badFunction, text: `${api.name} has no function '${main}', only ${known}` };
  }
  try {
    // PAC's APIs do all that its screens do. Those of PAA only tell what is in production.
    if (api.library === 'SYSPACUS') new Gate(pac.visitor).requireLink('SYSPAC');
    const answer = perform(pac, parm as never, sub);
    return answer instanceof Promise ? answer.catch(refusalOf) : answer;
  } catch (error) {
    return refusalOf(error);
  }
}

export function subprogramFor(visitor: PacVisitor, name: string): SuppliedSubprogram | undefined {
  const api = apis.find((each) => each.name === name);
  if (absent.includes(name)) return () => unsupported(`${name}. docs/pac-api.md lists the APIs that it has`);
  if (!api) return undefined;
  const [common, own] = [fieldsOf(apiParm.fields), fieldsOf(api.fields)];
  return (given) => {
    const all = bind(name, [...common, ...own], given);
    const [head, parm] = [all.slice(0, common.length), all.slice(common.length)];
    const { apiFunc, apiUserArea } = valuesIn(head);
    const pac = Object.assign(new PacOfApi(visitor), { userArea: String(apiUserArea) });
    return onceThere(callApi(pac, api, String(apiFunc), valuesIn(parm)), ({ number, text, out }) => {
      storeValues(head, { apiMsgNo: number, apiMsg: text, apiUserArea: pac.userArea });
      storeValues(parm, { ...out });
    });
  };
}
