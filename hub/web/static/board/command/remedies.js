// Where each alarm that the command system can put right leads.

import { openChart } from "./chart.js";
import { openDetails } from "./commander.js";
import { openParScope } from "./par-scope.js";
import { openProgress, openRescueException } from "./plan.js";
import { openMemberRehab } from "./rehab-member.js";
import { openRehab } from "./rehab.js";
import { openRelief, openRit, openStaging } from "./reserves.js";
import { unitOf } from "./tree.js";
import { openUnit } from "./units.js";

export const remedy = (board, { kind, subject, crew }) =>
  ({
    low_air: crew ? () => openRelief(board, crew) : null,
    rehab_breach: () => openMemberRehab(board, { id: subject }),
    rehab_due: () => openRehab(board),
    fast_attack: () => openDetails(board),
    progress_due: () => openProgress(board),
    span_of_control: () => (unitOf(board, subject) ? openUnit(board, subject) : openChart(board)),
    staging_low: () => openStaging(board),
    no_rit: () => openRit(board),
    two_out: () => openRescueException(board),
    par_due: () => openParScope(board),
  })[kind];
