/** What can take long in the libraries. It lies here because the dictionary has a say in XREF. */
import type { Key, Part } from '../../library/maintenance/entries.ts';
import { type Replacing, replaceHits } from '../../library/maintenance/scan.ts';
import { deleteMembers, type Transfer, type Transferred, transfer } from '../../library/maintenance/transfer.ts';
import type { TransferOrder, TransferResult } from '../../library/transfer/handler.ts';
import { isDocumentedFor } from '../../predict/active/for-natural.ts';
import { BulkWork } from '../../workspace/bulk.ts';
import type { Visitor } from '../../workspace/visitor.ts';
import { stampOf } from '../shared/session.ts';

type Handling = Omit<TransferOrder, 'isDocumented'>;

async function handle(visitor: Visitor, direction: 'load' | 'unload', order: Handling): Promise<TransferResult> {
  // It brings the compiler with it, which a copy does not need.
  const work = (await import('../../library/transfer/handler.ts'))[direction];
  return work(visitor.workspace, { ...order, isDocumented: isDocumentedFor(visitor) }, stampOf(visitor));
}

const functions = {
  transfer: (visitor: Visitor, request: Transfer): Transferred[] =>
    transfer(visitor.workspace, request, isDocumentedFor(visitor)),
  deleteMembers: ({ workspace }: Visitor, keys: readonly Key[], part: Part): void =>
    deleteMembers(workspace, keys, part),
  replaceHits: (visitor: Visitor, replacing: Replacing): void =>
    replaceHits(visitor.workspace, replacing, stampOf(visitor)),
  handle,
};

export const libraryWork = new BulkWork<Visitor, typeof functions>('library', functions);
