import * as bansalWierman from './papers/bansal-wierman';
import * as fengMisra from './papers/feng-misra';
import * as nuyens from './papers/nuyens';
import * as raiUrvoyKellerBiersack from './papers/rai-urvoy-keller-biersack';
import * as wiermanBansalHarcholBalter from './papers/wierman-bansal-harchol-balter';
import type { Theorem } from './theorem';

const papers = [wiermanBansalHarcholBalter, bansalWierman, raiUrvoyKellerBiersack, nuyens, fengMisra];

export const theorems: readonly Theorem[] = papers.flatMap((paper) => paper.theorems);
